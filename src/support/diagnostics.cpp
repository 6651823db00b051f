#include "support/diagnostics.h"

#include <algorithm>

#include "support/limits.h"

namespace pauta {

std::string_view name_of(Severity severity) {
  switch (severity) {
    case Severity::note: return "note";
    case Severity::warning: return "warning";
    case Severity::error: break;
  }
  return "error";
}

void Diagnostics::error(Code code, std::optional<Span> span, std::string message,
                        std::string hint) {
  add({Severity::error, code, {source_, span}, std::move(message), std::move(hint)});
}

void Diagnostics::warning(Code code, std::optional<Span> span, std::string message,
                          std::string hint) {
  add({Severity::warning, code, {source_, span}, std::move(message), std::move(hint)});
}

void Diagnostics::note(Code code, std::optional<Span> span, std::string message, std::string hint) {
  add({Severity::note, code, {source_, span}, std::move(message), std::move(hint)});
}

void Diagnostics::limit(Code code, std::optional<Span> span, std::string message,
                        std::string hint) {
  add({Severity::error, code, {source_, span}, std::move(message), std::move(hint), {}, true});
}

void Diagnostics::add(Diagnostic diagnostic) {
  if (reached_limit_) return;
  reached_limit_ = diagnostic.limit;
  const std::size_t count = ++counts_[static_cast<int>(diagnostic.severity)];
  if (count <= limits::errors || diagnostic.limit) all_.push_back(std::move(diagnostic));
}

bool Diagnostics::overflowed(Severity severity) const { return count(severity) > limits::errors; }

void Diagnostics::sort() {
  const auto start = [](const Diagnostic& diagnostic) {
    return diagnostic.place.span ? diagnostic.place.span->begin : UINT32_MAX;
  };
  std::stable_sort(all_.begin(), all_.end(),
                   [&](const Diagnostic& a, const Diagnostic& b) { return start(a) < start(b); });
}

}  // namespace pauta
