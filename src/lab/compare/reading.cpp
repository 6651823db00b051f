#include "lab/compare/reading.h"

#include <algorithm>

#include "support/text.h"

namespace pauta::lab {
namespace {

// The mends of the earliest kind that the errors call for.
std::vector<Flaw> next_flaws(const Diagnostics& errors, const Splicing& splicing) {
  std::vector<Flaw> flaws;
  for (const Diagnostic& error : errors.all()) {
    if (error.severity != Severity::error || error.limit) continue;
    Mend mend = splicing.mend(error);
    if (mend.edits.empty() || (!flaws.empty() && mend.kind > flaws.front().mend.kind)) continue;
    if (!flaws.empty() && mend.kind < flaws.front().mend.kind) flaws.clear();
    flaws.push_back({std::move(mend), error, error.place.position().line});
  }
  return flaws;
}

std::string mended(const Source& text, const std::vector<Flaw>& flaws) {
  std::multimap<std::uint32_t, const Mend::Edit*> edits;
  for (const Flaw& flaw : flaws) {
    for (const Mend::Edit& edit : flaw.mend.edits) edits.emplace(edit.span.begin, &edit);
  }
  std::string result;
  std::uint32_t copied = 0;
  for (const auto& [begin, edit] : edits) {
    if (begin < copied) continue;
    result.append(text.text({copied, begin})).append(edit->text);
    copied = edit->span.end;
  }
  return result.append(text.text().substr(copied));
}

void find_broken_instructions(Reading& reading) {
  std::map<int, std::size_t> by_line;
  std::map<std::string, std::size_t> by_label;
  for (std::size_t i = 0; i < reading.flaws.size(); ++i) {
    const Flaw& flaw = reading.flaws[i];
    if (flaw.mend.kind == Mend::Kind::instruction) by_line.emplace(flaw.line, i);
    if (flaw.mend.kind == Mend::Kind::label) by_label.emplace(flaw.mend.name, i);
  }
  const Program& program = *reading.program;
  for (CodeAddress at = 0; at < program.size() && !reading.flaws.empty(); ++at) {
    const std::string_view text = program.source.text(program.origins.of(at).span);
    const std::string operand(text.substr(text.find_last_of(" \t") + 1));
    if (const auto line = by_line.find(reading.line_of(at)); line != by_line.end()) {
      reading.broken.emplace(at, line->second);
    } else if (by_label.contains(operand) && program.normal_form(at).target) {
      reading.broken.emplace(at, by_label[operand]);
    }
  }
}

}  // namespace

int Reading::line_of(CodeAddress at) const {
  return program->source.line_of(program->origins.of(at).span.begin);
}

std::string Reading::text_of(CodeAddress at) const {
  const int line = line_of(at);
  const bool is_mended =
      std::any_of(flaws.begin(), flaws.end(), [&](const Flaw& flaw) { return flaw.line == line; });
  return is_mended ? text_of_line(line) : program->instruction_text(at);
}

std::string Reading::text_of_line(int line) const {
  std::string words(trim(text.text(text.line_span(std::min(line, text.line_count())))));
  std::replace(words.begin(), words.end(), '\t', ' ');
  return words;
}

const Flaw* Reading::flaw_of(CodeAddress at) const {
  const auto found = broken.find(at);
  return found == broken.end() ? nullptr : &flaws[found->second];
}

bool Reading::is_unreadable(CodeAddress at) const {
  const Flaw* flaw = flaw_of(at);
  return flaw != nullptr && flaw->mend.kind == Mend::Kind::instruction;
}

Reading read_translation(const std::string& name, std::string_view bytes, const Loaded& ours) {
  // Each pass meets up to a hundred errors.
  constexpr int most_passes = 40;
  Reading reading;
  Diagnostics errors;
  reading.program = load_code(name, bytes, ours.course, errors).program;
  reading.text = errors.source();
  for (int pass = 0; !reading.program && pass < most_passes && !errors.reached_limit(); ++pass) {
    const std::vector<Flaw> flaws = next_flaws(errors, *ours.machine->splicing);
    const std::string text = mended(errors.source(), flaws);
    if (flaws.empty() || text == errors.source().text()) break;
    reading.flaws.insert(reading.flaws.end(), flaws.begin(), flaws.end());
    errors = {};
    reading.program = load_code(name, text, ours.course, errors).program;
  }
  if (!reading.program) {
    reading.refusal = errors.reached_limit() ? errors.all().back() : *first_of_weight(errors);
    if (ours.machine->salvage != nullptr && reading.refusal->place.span && !errors.full()) {
      reading.program = ours.machine->salvage(errors.source(), ours.course.code);
    }
  }
  if (reading.program) find_broken_instructions(reading);
  return reading;
}

const Diagnostic* first_of_weight(const Diagnostics& diagnostics) {
  for (const Severity severity : {Severity::error, Severity::warning}) {
    for (const Diagnostic& diagnostic : diagnostics.all()) {
      if (diagnostic.severity == severity) return &diagnostic;
    }
  }
  return nullptr;
}

}  // namespace pauta::lab
