#include "machine/x86/labels.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta::x86 {

bool is_function_name(std::string_view name) {
  return name.size() > 1 && name[0] == 'f' && std::all_of(name.begin() + 1, name.end(), is_digit);
}

void Labels::define(Span name, Address address) {
  const std::string_view text = source_.text(name);
  if (is_digit(text[0])) {
    if (parse_integer(text)) return numbered_[text].push_back({name, address});
    return diagnostics_.error("syntax"_code, name, "a label's name cannot start with a digit");
  }
  const NameId index = indices_.intern(text);
  if (index == named_.size()) return named_.push_back({name, address});
  const Label& first = named_[index];
  if (first.address == address) return;
  diagnostics_.error(
      "duplicate-label"_code, name,
      fmt::format("the label '{}' is already defined, on line {}", excerpt(text),
                  source_.line_of(first.name.begin)),
      "labels belong to the whole file; don't start counting again in each function");
}

std::optional<Address> Labels::address_of(Span use) const {
  const std::string_view text = source_.text(use);
  if (!is_digit(text[0])) {
    const auto found = indices_.find(text);
    return found ? std::optional(named_[*found].address) : std::nullopt;
  }
  const auto found = numbered_.find(text.substr(0, text.size() - 1));
  if (found == numbered_.end()) return std::nullopt;
  const std::vector<Label>& all = found->second;
  const auto next = std::partition_point(
      all.begin(), all.end(), [&](const Label& label) { return label.name.begin < use.begin; });
  if (text.back() == 'f') return next == all.end() ? std::nullopt : std::optional(next->address);
  return next == all.begin() ? std::nullopt : std::optional((next - 1)->address);
}

void Labels::report_undefined(Span use) const {
  constexpr std::size_t most_candidates = 2000;
  const std::string_view text = source_.text(use);
  std::vector<std::string_view> names;
  for (std::size_t i = 0; i < std::min(named_.size(), most_candidates); ++i) {
    names.push_back(source_.text(named_[i].name));
  }
  const std::optional<std::string_view> closest = closest_name(text, names);
  diagnostics_.error("undefined-label"_code, use,
                     fmt::format("no label is called '{}'", excerpt(text)),
                     find_register(text) ? fmt::format("a register needs its '%': %{}", text)
                     : closest           ? fmt::format("did you mean '{}'?", *closest)
                                         : "");
}

void Labels::add_functions(Program& program) const {
  std::vector<Routine>& routines = program.symbols.routines;
  for (const Label& label : named_) {
    const std::string_view name = source_.text(label.name);
    const Address entry = label.address - code_base;
    const bool is_global = globals_.contains(name);
    const bool is_first = routines.empty() && entry == 0 && name[0] != '.';
    if (entry > program.size()) continue;
    if (!is_global && !is_first && !called_.contains(name) && !is_function_name(name)) continue;
    if (!routines.empty()) routines.back().code.end = static_cast<CodeAddress>(entry);
    routines.push_back(
        {std::string(name), label.name, {static_cast<CodeAddress>(entry), program.size()}});
    if (!is_global && is_function_name(name)) program.unexported.push_back(label.name);
  }
}

}  // namespace pauta::x86
