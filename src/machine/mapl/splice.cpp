#include "machine/mapl/splice.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/mapl/listing.h"
#include "machine/mapl/program.h"
#include "machine/mapl/reals.h"
#include "support/text.h"

namespace pauta::mapl {
namespace {

// Takes the next name off a line, with a '#' before it.
std::string_view take_word(std::string_view& line) {
  line = trim(line);
  std::size_t end = line.starts_with('#') ? 1 : 0;
  while (end < line.size() && (is_name_part(line[end]) || !is_ascii(line[end]))) ++end;
  const std::string_view word = line.substr(0, end);
  line.remove_prefix(end);
  return word;
}

// A line that belongs to a directive. A record's fields may take several.
struct DirectiveLine {
  Span span;
  // In lower case, and #global for each of its synonyms.
  std::string directive;
  std::string name;

  // The first directive of those that only make sense together.
  std::string_view family() const {
    if (directive == "#line") return "#source";
    const bool is_part = directive == "#param" || directive == "#local" || directive == "#ret";
    return is_part ? "#func" : std::string_view(directive);
  }
};

std::vector<DirectiveLine> directive_lines(const Source& text) {
  std::vector<DirectiveLine> found;
  std::ptrdiff_t open_braces = 0;
  for (int number = 1; number <= text.line_count(); ++number) {
    const Span span = text.line_span(number);
    std::string_view line = text.text(span);
    line = line.substr(0, line.find('\''));
    std::string word = to_lower(take_word(line));
    const bool is_code = find_mnemonic(word) && !trim(line).starts_with(':');
    const bool goes_on = open_braces > 0 || (word.empty() && trim(line).starts_with('{'));
    if (word.starts_with('#')) {
      if (word == "#var" || word == "#data") word = "#global";
      if (word == "#memory") word = "#mem";
      found.push_back({span, word, std::string(take_word(line))});
      open_braces = 0;
    } else if (goes_on && !is_code && !found.empty()) {
      found.push_back({span, found.back().directive, found.back().name});
    } else {
      open_braces = 0;
      continue;
    }
    open_braces += std::count(line.begin(), line.end(), '{');
    open_braces -= std::count(line.begin(), line.end(), '}');
  }
  return found;
}

bool describes_data(std::string_view family) {
  return family == "#global" || family == "#type" || family == "#func";
}

Mend mend(const Diagnostic& error) {
  if (!error.place.span || error.code == "shared-code"_code || error.code == "missing-halt"_code ||
      error.code == "missing-ret"_code || error.code == "code-size"_code)
    return {};
  const Source& text = error.place.source;
  const Span span = *error.place.span;
  if (error.code == "real-format"_code) {
    return {Mend::Kind::spelling, {{span, real_literal(parse_real(text.text(span)).value_or(0))}}};
  }
  if (error.code == "repeated-label"_code) return mend_repeated_label(text, span);
  if (error.code == "missing-label"_code) return mend_missing_label(text, span);

  const std::vector<DirectiveLine> lines = directive_lines(text);
  const auto own = std::find_if(lines.begin(), lines.end(), [&](const DirectiveLine& line) {
    return span.begin >= line.span.begin && span.begin <= line.span.end;
  });
  if (error.code == "reserved-name"_code) {
    const std::string name(text.text(span));
    return {Mend::Kind::spelling,
            {{span, name + "__"}},
            own == lines.end() ? "" : own->directive,
            name};
  }
  if (own == lines.end()) {
    const auto is_mnemonic = [](std::string_view word) { return find_mnemonic(word).has_value(); };
    return mend_line(text, span, is_mnemonic, "nop");
  }
  // Without one declaration, the others would lay their variables out wrongly.
  Mend removal{Mend::Kind::directive, {}, own->directive, own->name};
  for (const DirectiveLine& line : lines) {
    const bool goes_too = describes_data(line.family()) && describes_data(own->family());
    if (goes_too || line.family() == own->family()) removal.edits.push_back({line.span, ""});
  }
  return removal;
}

class MaplSplicer final : public Splicer {
 public:
  MaplSplicer(const Program& ours, const Program& theirs)
      : ours_(ours), theirs_(theirs), lines_(directive_lines(theirs.source)) {}

  std::vector<std::string_view> directives() const override { return {"#mem", "#global", "#func"}; }

  // Directives mean the same wherever they stand, so they all come first.
  std::string write(const Splice& splice) const override {
    const auto is_dropped = [&](std::string_view family) {
      const std::vector<std::string_view>& dropped = splice.dropped_directives;
      return std::find(dropped.begin(), dropped.end(), family) != dropped.end();
    };
    const int enough = std::max(ours_.memory_size, theirs_.memory_size);
    std::string text = fmt::format("#mem {}\n", is_dropped("#mem") ? enough : theirs_.memory_size);
    for (const DirectiveLine& line : lines_) {
      if (!describes_data(line.family()) || is_dropped(line.family())) continue;
      text.append(theirs_.source.text(line.span)) += '\n';
    }
    const std::vector<std::string> labels = labels_of(splice, "piece_", &Splice::Entry::their_name);
    for (std::size_t i = 0; i < labels.size(); ++i) {
      if (!labels[i].empty()) text += labels[i] + ":\n";
      if (i < splice.pieces.size()) append_piece(text, splice.pieces[i], labels);
    }
    return text;
  }

 private:
  void append_piece(std::string& text, const Splice::Piece& piece,
                    const std::vector<std::string>& labels) const {
    const Program& program = piece.is_ours ? ours_ : theirs_;
    Instruction instruction = program.code[piece.at];
    if (piece.offset && instruction.op == Op::ret) {
      const FrameSizes sizes = instruction.sizes();
      instruction = Instruction::ret(
          {sizes.result, std::clamp(*piece.offset, 0, max_memory), sizes.parameters});
    } else if (piece.offset) {
      instruction.operand = *piece.offset;
    }
    if (piece.target) {
      text.append(mnemonic_of(instruction)).append(" ").append(labels[*piece.target]);
    } else {
      append_instruction(text, program, instruction);
    }
    text += '\n';
  }

  const Program& ours_;
  const Program& theirs_;
  std::vector<DirectiveLine> lines_;
};

std::unique_ptr<Splicer> splicer(const pauta::Program& ours, const pauta::Program& theirs,
                                 const Homes&) {
  return std::make_unique<MaplSplicer>(static_cast<const Program&>(ours),
                                       static_cast<const Program&>(theirs));
}

}  // namespace

const Splicing splicing{splicer, mend, nullptr, nullptr};

}  // namespace pauta::mapl
