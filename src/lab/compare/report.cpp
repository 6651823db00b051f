#include "lab/compare/report.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta::lab {
namespace {

Code code_of(Discrepancy::Kind kind) {
  switch (kind) {
    case Discrepancy::Kind::wrong_output: return "wrong-output"_code;
    case Discrepancy::Kind::bad_code: return "bad-code"_code;
    case Discrepancy::Kind::crash: return "crash"_code;
    case Discrepancy::Kind::hang: return "hang"_code;
    case Discrepancy::Kind::rejects_valid: return {name_of(kind)};
    case Discrepancy::Kind::accepts_invalid: break;
  }
  return "accepts-invalid"_code;
}

// Output that is right as far as it goes was cut short by what the evidence tells of.
std::string ending_of(const Discrepancy& found) {
  if (!found.evidence || !found.expected.starts_with(found.actual)) return "";
  return fmt::format(", and then the run stopped at the {} below",
                     name_of(found.evidence->severity));
}

// Both outputs, from a little before they part.
void add_outputs(const Discrepancy& found, std::vector<std::string>& notes) {
  const std::string& expected = found.expected;
  const auto parted =
      std::mismatch(expected.begin(), expected.end(), found.actual.begin(), found.actual.end())
          .first;
  constexpr std::ptrdiff_t context = 24;
  auto from =
      static_cast<std::size_t>(std::max(parted - expected.begin() - context, std::ptrdiff_t{0}));
  while (from > 0 && is_continuation(expected[from])) --from;
  const auto quoted = [&](std::string_view text) {
    return fmt::format("{}\"{}\"", from > 0 ? "..." : "", excerpt(text.substr(from)));
  };
  const auto line = std::count(expected.begin(), parted, '\n') + 1;
  if (line > 1) notes.push_back(fmt::format("the outputs part on their line {}", line));
  notes.push_back("expected: " + quoted(expected));
  notes.push_back("actual:   " + quoted(found.actual) + ending_of(found));
}

std::string table_of(const std::vector<SideBySide>& code) {
  std::size_t width = 12;
  for (const SideBySide& row : code) width = std::max(width, excerpt(row.ours).size());
  std::string table = fmt::format("\n      {:{}}   line  yours\n", "pauta", width);
  for (const SideBySide& row : code) {
    table += fmt::format("    {} {:{}}", row.differs ? '*' : ' ', excerpt(row.ours), width);
    if (row.their_line > 0)
      table += fmt::format("  {:>5}  {}", row.their_line, excerpt(row.theirs));
    table.erase(table.find_last_not_of(' ') + 1);
    table += '\n';
  }
  return table;
}

}  // namespace

std::string render(const Discrepancy& discrepancy, const Source& source, Colour colour) {
  const SourceLocation whole_file{source, std::nullopt};
  Diagnostic head{Severity::error, code_of(discrepancy.kind), whole_file,
                  discrepancy.explanation.empty() ? discrepancy.message : discrepancy.explanation};
  if (discrepancy.suspect) {
    head.place.span = discrepancy.suspect->span;
    head.hint = "suspect " + discrepancy.suspect->name;
    if (const std::string& other = discrepancy.suspect->alternative; !other.empty())
      head.hint += ", or else " + other;
  }
  if (discrepancy.group == Discrepancy::Group::textvm) {
    head.notes.emplace_back("your code is true to the template, but TextVM won't load it");
  } else if (!discrepancy.evidence && !head.message.starts_with(discrepancy.message)) {
    head.notes.push_back(discrepancy.message);
  }
  if (discrepancy.is_isolated && discrepancy.expected != discrepancy.actual)
    head.notes.emplace_back("this run has the other findings repaired");
  if (!discrepancy.call.empty()) {
    head.notes.push_back(fmt::format("with --call '{}'", excerpt(discrepancy.call, 200)));
  }
  if (discrepancy.expected != discrepancy.actual) add_outputs(discrepancy, head.notes);
  std::string text = render(head, colour);
  if (discrepancy.suspect && !discrepancy.suspect->code.empty())
    text += table_of(discrepancy.suspect->code);
  if (!discrepancy.evidence) return text;
  const bool is_about_source = discrepancy.group == Discrepancy::Group::front_end;
  return text + (is_about_source ? "\nthe error that it should report:\n" : "\n") +
         render(*discrepancy.evidence, colour);
}

}  // namespace pauta::lab
