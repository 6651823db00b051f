#include "machine/tam/reader.h"

#include <fmt/core.h>

#include <unordered_map>
#include <utility>

#include "machine/tam/program.h"
#include "support/scanner.h"

namespace pauta::tam {
namespace {

// The index of the row that has this name, in either case.
template <class Row, class NameOf>
std::optional<std::size_t> row_named(std::span<const Row> rows, std::string_view name,
                                     NameOf name_in) {
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const std::string_view candidate = name_in(rows[index]);
    if (candidate.size() == name.size() && to_lower(candidate) == to_lower(name)) return index;
  }
  return std::nullopt;
}

std::optional<Op> op_named(std::string_view name) {
  const auto row = row_named(ops(), name, [](const OpInfo& op) { return op.mnemonic; });
  return row ? std::optional(static_cast<Op>(*row)) : std::nullopt;
}

std::optional<Register> register_named(std::string_view name) {
  const auto row = row_named(register_names(), name, [](std::string_view r) { return r; });
  return row ? std::optional(static_cast<Register>(*row)) : std::nullopt;
}

std::string form_of(Op op) {
  const OpInfo& form = info(op);
  const char* operand = form.operand == Operand::none     ? ""
                        : form.operand == Operand::number ? " d"
                                                          : " d[r]";
  return fmt::format("{}{}{}", form.mnemonic, form.count == Count::none ? "" : "(n)", operand);
}

class ListingReader {
 public:
  ListingReader(const Source& source, const CodeOptions& options, Diagnostics& diagnostics)
      : source_(source), diagnostics_(diagnostics), in_(source) {
    program_->primitives = PrimitiveTable(options.primitives);
  }

  std::unique_ptr<Program> read();

 private:
  struct Label {
    CodeAddress address;
    Span span;
  };
  struct Reference {
    CodeAddress from;
    Span name;
  };

  void line();
  void label(Span name);
  void instruction(Span mnemonic);
  bool count(Instruction& instruction);
  bool operand(Instruction& instruction);
  bool base_register(Register& r);
  bool number(Word& value);
  void resolve(const Reference& reference);

  Span word();
  bool accept(char c);
  bool at_line_end();
  bool expected(std::string_view what);

  const Source& source_;
  Diagnostics& diagnostics_;
  Scanner in_;
  std::unique_ptr<Program> program_ = std::make_unique<Program>();
  std::unordered_map<std::string_view, Label> labels_;
  // Those that a misspelt one is compared with.
  std::vector<std::string_view> first_labels_;
  std::vector<Reference> references_;
  bool misnumbered_ = false;
};

std::unique_ptr<Program> ListingReader::read() {
  for (int number = 1; number <= source_.line_count(); ++number) {
    in_ = Scanner(source_, source_.line_span(number));
    line();
    if (diagnostics_.full() || program_->size() > code_store_size) return nullptr;
  }
  for (const Reference& reference : references_) resolve(reference);
  if (program_->code.empty() && !diagnostics_.has_errors()) {
    diagnostics_.error("no-instructions"_code, {}, "the listing has no instructions");
  }
  if (diagnostics_.has_errors()) return nullptr;
  program_->source = source_;
  return std::move(program_);
}

// line = ((NUMBER | NAME) ":")* [instruction] [comment]
void ListingReader::line() {
  // The original disassembler heads its listing with a line of stars.
  if (accept('*')) return;
  while (!at_line_end() && !diagnostics_.full()) {
    const Span name = word();
    if (name.begin == name.end) {
      expected("an instruction or a label");
      return;
    }
    if (!accept(':')) return instruction(name);
    label(name);
  }
}

void ListingReader::label(Span name) {
  const std::string_view text = source_.text(name);
  if (const auto address = parse_integer(text)) {
    if (*address == program_->size() || std::exchange(misnumbered_, true)) return;
    diagnostics_.error(
        "misnumbered"_code, name,
        fmt::format("this is instruction {}, but it is numbered {}", program_->size(), *address),
        "renumber the lines and the jumps to them, or use labels");
    return;
  }
  const auto [first, is_new] = labels_.insert({text, {program_->size(), name}});
  if (is_new && labels_.size() <= code_store_size) first_labels_.push_back(text);
  if (is_new) return;
  diagnostics_.error("duplicate-label"_code, name,
                     fmt::format("the label '{}' is already defined, on line {}", excerpt(text),
                                 source_.line_of(first->second.span.begin)));
}

// instruction = MNEMONIC [count] [operand]
void ListingReader::instruction(Span mnemonic) {
  const std::optional<Op> op = op_named(source_.text(mnemonic));
  program_->code.push_back({op.value_or(Op::unknown)});
  if (program_->size() > code_store_size) return report_full_code_store(mnemonic, diagnostics_);
  if (!op) {
    const std::string name = excerpt(source_.text(mnemonic));
    std::vector<std::string_view> mnemonics;
    for (const OpInfo& row : ops()) mnemonics.push_back(row.mnemonic);
    const auto closest = closest_name(name, mnemonics);
    diagnostics_.error(
        "unknown-instruction"_code, mnemonic, fmt::format("'{}' is not a TAM instruction", name),
        program_->primitives.named(name) ? "it is a primitive: write CALL " + to_lower(name)
        : closest                        ? fmt::format("did you mean {}?", *closest)
                                         : "");
    return;
  }
  if (!count(program_->code.back()) || !operand(program_->code.back())) return;
  const std::string_view text = trim(in_.text_from(mnemonic.begin));
  program_->origins.add_instruction(
      {mnemonic.begin, mnemonic.begin + static_cast<std::uint32_t>(text.size())});
  if (!at_line_end()) expected("the end of the line");
}

// count = "(" (NUMBER | REGISTER) ")"; a CALL without one passes SB
bool ListingReader::count(Instruction& instruction) {
  const Count count = info(instruction.op).count;
  if (count == Count::none) return true;
  const bool is_link = count == Count::static_link;
  if (is_link) instruction.n = static_cast<Word>(Register::sb);
  if (!accept('(')) return is_link || expected("'('");

  in_.skip_blanks();
  const std::uint32_t begin = in_.offset();
  if (is_link && !is_digit(in_.peek())) {
    Register link{};
    if (!base_register(link)) return false;
    instruction.n = static_cast<Word>(link);
  } else if (!number(instruction.n)) {
    return false;
  }
  const Word last = is_link ? static_cast<Word>(Register::cp) : largest_value;
  if (instruction.n < 0 || instruction.n > last) {
    diagnostics_.error("operand-range"_code, in_.span_from(begin),
                       fmt::format("n must be from 0 to {}, not {}", last, instruction.n));
  }
  return accept(')') || expected("')'");
}

// operand = NUMBER ["[" REGISTER "]"] | (LABEL | PRIMITIVE) ["[" ("CB" | "PB") "]"]
bool ListingReader::operand(Instruction& instruction) {
  const Operand kind = info(instruction.op).operand;
  if (kind == Operand::none) return true;
  const bool takes_name =
      kind == Operand::code_address || instruction.op == Op::loada || instruction.op == Op::loadl;
  in_.skip_blanks();
  const bool is_name = takes_name && is_name_start(in_.peek());
  if (is_name) {
    references_.push_back({program_->size() - 1, word()});
  } else if (!number(instruction.d)) {
    return false;
  }
  if (kind == Operand::number) return true;
  if (!accept('[')) return is_name || kind == Operand::code_address || expected("'['");
  const std::uint32_t begin = in_.offset();
  if (!base_register(instruction.r)) return false;
  if (is_name && instruction.r != Register::cb && instruction.r != Register::pb) {
    in_.seek(begin);
    return expected("CB after a label");
  }
  return accept(']') || expected("']'");
}

bool ListingReader::base_register(Register& r) {
  const Span name = word();
  const std::optional<Register> found = register_named(source_.text(name));
  if (!found) {
    in_.seek(name.begin);
    return expected("a register, such as SB, LB, L1 or CB");
  }
  r = *found;
  return true;
}

// NUMBER = ["+" | "-"] DIGIT+ | "'" CHARACTER "'"
bool ListingReader::number(Word& value) {
  if (accept('\'')) {
    if (in_.at_end()) return expected("a character");
    value = static_cast<Word>(in_.take_character());
    return in_.accept('\'') || expected("a closing quote");
  }
  const bool has_plus = in_.accept('+');
  const std::uint32_t begin = in_.offset();
  if (!has_plus) in_.accept('-');
  if (in_.take_while(is_digit).empty()) return expected("a number");
  const std::optional<std::int64_t> parsed = parse_integer(in_.text_from(begin));
  if (!parsed || *parsed < INT32_MIN || *parsed > INT32_MAX) {
    diagnostics_.error("operand-range"_code, in_.span_from(begin),
                       fmt::format("{} does not fit in a word", excerpt(in_.text_from(begin))));
    return false;
  }
  value = static_cast<Word>(*parsed);
  return true;
}

// A label hides a primitive of the same name.
void ListingReader::resolve(const Reference& reference) {
  Instruction& instruction = program_->code[reference.from];
  const std::string_view name = source_.text(reference.name);
  const auto label = labels_.find(name);
  const std::optional<Primitive> primitive = program_->primitives.named(name);
  if (label != labels_.end() && instruction.r != Register::pb) {
    instruction.d = static_cast<Word>(label->second.address);
  } else if (primitive && instruction.op == Op::call) {
    instruction = call_of(*primitive);
  } else if (primitive && instruction.op == Op::loada) {
    instruction = {Op::loada, Register::pb, 0, static_cast<Word>(*primitive)};
  } else if (!diagnostics_.full()) {
    std::vector<std::string_view> names = first_labels_;
    for (const Primitive each : program_->primitives.all()) {
      names.push_back(program_->primitives[each].name);
    }
    const auto closest = closest_name(name, names);
    diagnostics_.error("undefined-label"_code, reference.name,
                       fmt::format("no label is called '{}'", excerpt(name)),
                       closest                      ? fmt::format("did you mean '{}'?", *closest)
                       : instruction.op == Op::call ? std::string(how_to_add_a_primitive)
                                                    : "");
  }
}

Span ListingReader::word() {
  in_.skip_blanks();
  const std::uint32_t begin = in_.offset();
  in_.take_while([](char c) { return is_name_part(c) || c == '.' || c == '$'; });
  in_.take_accented_name(begin, diagnostics_);
  return in_.span_from(begin);
}

bool ListingReader::accept(char c) {
  in_.skip_blanks();
  return in_.accept(c);
}

// comment = ("!" | ";" | "#" | "//") to the end of the line
bool ListingReader::at_line_end() {
  in_.skip_blanks();
  const char c = in_.peek();
  return in_.at_end() || c == '!' || c == ';' || c == '#' || in_.rest().starts_with("//");
}

bool ListingReader::expected(std::string_view what) {
  if (!at_line_end() && plain_form_of(in_.peek_character()) != '\0') {
    in_.take_stray_character(diagnostics_);
    return false;
  }
  const std::uint32_t begin = in_.offset();
  if (!at_line_end() && in_.take_while(is_name_part).empty()) in_.take_character();
  const std::string_view found = in_.text_from(begin);
  const bool in_instruction = program_->size() > 0 && !what.starts_with("an instruction");
  diagnostics_.error(
      "syntax"_code, in_.span_from(begin),
      fmt::format("expected {}, but found {}", what,
                  found.empty() ? "the end of the line" : "'" + excerpt(found) + "'"),
      in_instruction ? "the form is " + form_of(program_->code.back().op) : "");
  return false;
}

}  // namespace

// Other machines have push, pop, call and halt too, so those count only beside one of TAM's own.
int resemblance(const Source& text) {
  constexpr int sample = 200;
  int lines = 0, instructions = 0;
  bool distinctive = false;
  for (int number = 1; number <= text.line_count() && lines < sample; ++number) {
    Scanner in(text, text.line_span(number));
    std::string_view word;
    do {
      in.skip_blanks();
      word = in.take_while(is_name_part);
    } while (!word.empty() && in.accept(':'));
    if (word.empty()) continue;
    ++lines;
    const std::optional<Op> op = op_named(word);
    if (!op) continue;
    ++instructions;
    in.skip_blanks();
    const bool is_numbered = is_digit(text.text(text.line_span(number)).front());
    distinctive = distinctive || is_numbered || in.peek() == '(' || *op == Op::loadl ||
                  *op == Op::loada || *op == Op::jump || in.rest().starts_with("puteol");
  }
  return distinctive && instructions * 2 > lines ? 100 : 0;
}

std::unique_ptr<pauta::Program> read(const Source& text, const CodeOptions& options,
                                     Diagnostics& diagnostics) {
  return ListingReader(text, options, diagnostics).read();
}

}  // namespace pauta::tam
