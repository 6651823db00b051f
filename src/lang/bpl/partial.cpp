#include "lang/bpl/partial.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "support/text.h"

namespace pauta::bpl {
namespace {

std::unordered_set<std::int32_t> reachable_from(std::string_view call, const Tree& tree,
                                                const Source& source) {
  call = trim(call);
  const std::string_view name = call.substr(0, call.find_first_of(" \t["));
  std::unordered_map<std::int32_t, const Function*> unvisited;
  std::vector<std::int32_t> pending;
  for (const Function& function : tree) {
    unvisited[function.name.number] = &function;
    if (function.name.number >= 0 && source.text(function.name.span) == name) {
      pending.push_back(function.name.number);
    }
  }
  std::unordered_set<std::int32_t> reached;
  while (!pending.empty()) {
    const auto entry = unvisited.extract(pending.back());
    pending.pop_back();
    if (entry.empty()) continue;
    reached.insert(entry.key());
    for (const std::int32_t callee : callees_of(*entry.mapped())) pending.push_back(callee);
  }
  return reached;
}

// The course forbids these two, but what they mean is plain.
bool has_plain_meaning(Code code) { return code == "long-if"_code || code == "missing-endif"_code; }

}  // namespace

void excuse_errors(std::string_view call, Tree& tree, Diagnostics& diagnostics) {
  if (!diagnostics.has_errors() || diagnostics.full()) return;
  const auto reached = reachable_from(call, tree, diagnostics.source());
  if (reached.empty()) return;
  const auto is_unreached = [&](const Function& f) { return reached.count(f.name.number) == 0; };

  Diagnostics excused(diagnostics.source());
  for (Diagnostic diagnostic : diagnostics.all()) {
    if (diagnostic.severity == Severity::error) {
      const std::uint32_t at = diagnostic.place.span.value_or(Span{}).begin;
      const auto around = std::find_if(tree.begin(), tree.end(), [&](const Function& function) {
        return at >= function.span.begin && at <= function.span.end;
      });
      if (around == tree.end() || !(is_unreached(*around) || has_plain_meaning(diagnostic.code)))
        return;
      diagnostic.severity = Severity::warning;
      diagnostic.notes.emplace_back("this call can run despite it, but the file will not compile");
    }
    excused.add(std::move(diagnostic));
  }
  diagnostics = std::move(excused);
  std::erase_if(tree, is_unreached);
}

}  // namespace pauta::bpl
