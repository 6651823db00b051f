#include "machine/x86/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "machine/x86/forms.h"
#include "machine/x86/labels.h"
#include "machine/x86/syntax.h"

namespace pauta::x86 {
namespace {

// The last holds notes and debugging information, which a program never reads.
enum class Section { text, data, constants, unloaded };

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

int size_of_data_directive(std::string_view name) {
  if (name == ".byte") return 1;
  if (is_one_of(name, {".short", ".word", ".value"})) return 2;
  if (is_one_of(name, {".int", ".long"})) return 4;
  return name == ".quad" ? 8 : 0;
}

class Assembler {
 public:
  Assembler(const Source& source, Diagnostics& diagnostics)
      : source_(source),
        diagnostics_(diagnostics),
        labels_(source, diagnostics),
        in_(source, labels_, diagnostics) {}

  std::unique_ptr<Program> assemble();

 private:
  // Values that wait for the labels.
  struct OperandUse {
    Expression value;
    Instruction* instruction;
    Operand* operand;
  };
  struct DataUse {
    Expression value;
    std::vector<std::uint8_t>* section;
    std::size_t offset;
    int size;
  };

  // These are false after an error, or if the rest of the statement is of no interest.
  bool statement();
  bool instruction(Span mnemonic);
  bool directive(Span name);
  bool define_constant(Span name);
  bool choose_section();
  bool alignment(Span directive);
  bool unwinding(Span directive, std::string_view name);
  bool numbers(Span directive, int size);
  bool strings(Span directive, bool terminated);
  bool common(Span directive);
  bool reserve(Span directive, std::optional<std::int64_t> bytes);
  void await_labels(const WrittenOperand& written);

  std::optional<std::int64_t> value_of(const Expression& expression);
  void resolve(const OperandUse& use);
  void resolve(const DataUse& use);
  std::vector<std::uint8_t>& bytes() {
    return section_ == Section::data ? program_->data : program_->constants;
  }
  Address here();

  const Source& source_;
  Diagnostics& diagnostics_;
  Labels labels_;
  Syntax in_;
  std::unique_ptr<Program> program_ = std::make_unique<Program>();
  Section section_ = Section::text;
  // The .cfi_startproc that has not been ended.
  std::optional<Span> open_procedure_;
  std::deque<OperandUse> operand_uses_;
  std::deque<DataUse> data_uses_;
};

std::unique_ptr<Program> Assembler::assemble() {
  for (; !in_.at_end() && !diagnostics_.full(); in_.next_statement()) {
    if (statement() && !in_.at_statement_end()) in_.expected("the end of the line");
  }
  if (open_procedure_ && !diagnostics_.full())
    diagnostics_.error("syntax"_code, *open_procedure_, "this .cfi_startproc has no .cfi_endproc");
  for (const OperandUse& use : operand_uses_) resolve(use);
  for (const DataUse& use : data_uses_) resolve(use);
  labels_.add_functions(*program_);
  program_->assembly = source_;
  return std::move(program_);
}

// statement = (NAME ":")* [NAME "=" constant | directive | instruction]
bool Assembler::statement() {
  in_.set_location(here());
  while (!in_.at_statement_end() && !diagnostics_.full()) {
    if (in_.accept('/')) {
      in_.skip_line();
      break;
    }
    const Span name = in_.name();
    if (name.begin == name.end) {
      in_.expected("an instruction, a directive or a label");
      return false;
    }
    if (in_.accept('=')) return define_constant(name);
    if (!in_.accept(':')) return source_.text(name)[0] == '.' ? directive(name) : instruction(name);
    labels_.define(name, here());
  }
  return true;
}

// instruction = MNEMONIC [operand ("," operand)*]
bool Assembler::instruction(Span mnemonic) {
  const std::string name = to_lower(source_.text(mnemonic));
  const std::optional<Spelling> spelling = find_mnemonic(name);
  // Without operands, movsb and its like are the string instructions.
  if (!spelling || (spelling->mnemonic->form == Form::extend && in_.at_statement_end())) {
    diagnostics_.error("unsupported"_code, mnemonic,
                       fmt::format("the instruction '{}' is unsupported", excerpt(name)),
                       name == "pushl" || name == "popl" ? "x86-64 pushes and pops 64 bits" : "");
    return false;
  }
  constexpr std::size_t most = 3;
  WrittenOperand written[most];
  Operand operands[most];
  std::size_t count = 0;
  for (bool more = !in_.at_statement_end(); more; more = count < most && in_.accept(',')) {
    const auto next = in_.operand(spelling->mnemonic->form == Form::branch);
    if (!next) return false;
    written[count] = *next;
    operands[count++] = next->operand;
  }
  if (!in_.at_statement_end()) return true;

  const Span text = in_.span_from(mnemonic.begin);
  const std::optional<Instruction> fitted =
      fit_operands(*spelling, {operands, count}, text, diagnostics_);
  if (!fitted) return false;
  if (section_ != Section::text) {
    diagnostics_.error("wrong-section"_code, text,
                       "this instruction is in a data section, where it could not run",
                       "write .text before the code");
    section_ = Section::text;
  }
  program_->code.push_back(*fitted);
  for (const WrittenOperand& operand : std::span(written, count)) await_labels(operand);
  return true;
}

// An instruction has at most one operand of each kind that can name a label.
void Assembler::await_labels(const WrittenOperand& written) {
  if (written.value.is_constant()) return;
  Instruction& last = program_->code.back();
  for (Operand* operand : {&last.source, &last.target}) {
    if (operand->kind == written.operand.kind) {
      return operand_uses_.push_back({written.value, &last, operand});
    }
  }
  diagnostics_.error("unsupported"_code, last.text, "a label as imul's factor is unsupported");
}

bool Assembler::directive(Span name) {
  const std::string text = to_lower(source_.text(name));
  if (is_one_of(text, {".text", ".data", ".bss"})) {
    section_ = text == ".text" ? Section::text : Section::data;
    return true;
  }
  if (text == ".section") return choose_section();
  if (text == ".globl" || text == ".global") {
    do {
      const Span label = in_.name();
      if (label.begin == label.end) in_.expected("a name");
      labels_.mark_global(label);
    } while (in_.accept(',') && !diagnostics_.full());
    return true;
  }
  if (text == ".ident") program_->from_c_compiler = true;
  if (text.starts_with(".cfi_") && text != ".cfi_sections") return unwinding(name, text);
  if (text == ".align" || text == ".balign") return alignment(name);
  if (section_ == Section::unloaded ||
      is_one_of(text, {".file", ".ident", ".type", ".size", ".loc", ".local", ".weak", ".hidden",
                       ".extern", ".p2align", ".cfi_sections", ".addrsig", ".addrsig_sym",
                       ".att_syntax", ".code64", ".end"})) {
    return false;
  }
  if (const int size = size_of_data_directive(text)) return numbers(name, size);
  if (is_one_of(text, {".string", ".asciz", ".ascii"})) return strings(name, text != ".ascii");
  if (is_one_of(text, {".zero", ".skip", ".space"})) return reserve(name, in_.constant());
  if (text == ".comm" || text == ".lcomm") return common(name);
  if (text == ".equ" || text == ".set") {
    const Span constant = in_.name();
    if (constant.begin != constant.end && in_.accept(',')) return define_constant(constant);
    in_.expected("a name and ','");
    return false;
  }
  diagnostics_.error("unsupported"_code, name,
                     fmt::format("the directive '{}' is unsupported", excerpt(text)),
                     text == ".rodata"         ? "write .section .rodata"
                     : text == ".intel_syntax" ? "pauta reads AT&T syntax"
                                               : "");
  return false;
}

bool Assembler::define_constant(Span name) {
  const std::optional<std::int64_t> value = in_.constant();
  if (value) in_.define_constant(name, *value);
  return value.has_value();
}

bool Assembler::choose_section() {
  const std::string_view name = source_.text(in_.name());
  if (name.empty()) in_.expected("a section's name");
  section_ = name.starts_with(".text")                               ? Section::text
             : name.starts_with(".data") || name.starts_with(".bss") ? Section::data
             : name.find("rodata") != std::string_view::npos         ? Section::constants
                                                                     : Section::unloaded;
  return false;
}

// These two directives change nothing that a program can see, but `as` checks them.
bool Assembler::alignment(Span directive) {
  const std::int64_t bytes = in_.at_statement_end() ? 0 : in_.constant().value_or(0);
  if (bytes < 0 || (bytes & (bytes - 1)) != 0) {
    diagnostics_.error("constant-range"_code, in_.span_from(directive.begin),
                       "an alignment is a power of 2",
                       "it is in bytes; .p2align takes the exponent");
  }
  return false;
}

bool Assembler::unwinding(Span directive, std::string_view name) {
  const bool starts = name == ".cfi_startproc";
  if (starts == open_procedure_.has_value()) {
    diagnostics_.error("syntax"_code, directive,
                       starts ? "the .cfi_startproc before this one has no .cfi_endproc"
                              : fmt::format("{} needs a .cfi_startproc before it", excerpt(name)));
  }
  if (starts) open_procedure_ = directive;
  if (name == ".cfi_endproc") open_procedure_.reset();
  return false;
}

bool Assembler::numbers(Span directive, int size) {
  do {
    in_.set_location(here());
    const std::optional<Expression> value = in_.expression();
    if (!value || !reserve(directive, size)) return false;
    const DataUse use{*value, &bytes(), bytes().size() - static_cast<std::size_t>(size), size};
    if (value->is_constant()) {
      resolve(use);
    } else {
      data_uses_.push_back(use);
    }
  } while (in_.accept(','));
  return true;
}

bool Assembler::strings(Span directive, bool terminated) {
  do {
    std::optional<std::string> text = in_.string();
    if (text && terminated) *text += '\0';
    if (!text || !reserve(directive, std::ssize(*text))) return false;
    std::copy_backward(text->begin(), text->end(), bytes().end());
  } while (in_.accept(','));
  return true;
}

// .comm NAME "," size ["," alignment]
bool Assembler::common(Span directive) {
  const Span name = in_.name();
  if (name.begin == name.end || !in_.accept(',')) {
    in_.expected("a name and ','");
    return false;
  }
  const Section current = std::exchange(section_, Section::data);
  labels_.define(name, here());
  reserve(directive, in_.constant());
  section_ = current;
  return false;
}

bool Assembler::reserve(Span directive, std::optional<std::int64_t> count) {
  if (!count) return false;
  if (section_ == Section::text) {
    diagnostics_.error("wrong-section"_code, directive, "data among the code is unsupported",
                       "write .data before it, and .text after");
    return false;
  }
  if (*count < 0 || static_cast<std::uint64_t>(*count) > largest_section - bytes().size()) {
    diagnostics_.error("constant-range"_code, in_.span_from(directive.begin),
                       fmt::format("a data section holds from 0 to {} MiB", largest_section >> 20));
    return false;
  }
  bytes().resize(bytes().size() + static_cast<std::size_t>(*count));
  return true;
}

Address Assembler::here() {
  if (section_ == Section::text) return code_base + program_->size();
  return (section_ == Section::data ? data_base : constants_base) + bytes().size();
}

std::optional<std::int64_t> Assembler::value_of(const Expression& expression) {
  const auto lookup = [&](Span symbol) {
    const std::optional<Quantity> known = in_.value_of(symbol);
    if (!known && !diagnostics_.full()) labels_.report_undefined(symbol);
    return known;
  };
  const std::optional<Quantity> value = expression.evaluate(lookup, diagnostics_);
  return value ? std::optional(value->number) : std::nullopt;
}

// The linker may find a function in another file, but hardly the target of any other jump.
void Assembler::resolve(const OperandUse& use) {
  const Span name = use.value.first_symbol().value_or(Span{});
  if (use.operand->kind == Operand::Kind::label && name != Span{}) {
    const bool is_call = use.instruction->op == Op::call;
    if (is_call) labels_.mark_called(name);
    const bool is_function = is_call || is_function_name(source_.text(name)) ||
                             source_.text().substr(name.end).starts_with('@');
    if (is_function && !labels_.address_of(name)) {
      use.operand->kind = Operand::Kind::external;
      return;
    }
  }
  use.operand->value = value_of(use.value).value_or(0);
}

void Assembler::resolve(const DataUse& use) {
  const std::int64_t value = value_of(use.value).value_or(0);
  for (int byte = 0; byte < use.size; ++byte) {
    (*use.section)[use.offset + static_cast<std::size_t>(byte)] =
        static_cast<std::uint8_t>(value >> (8 * byte));
  }
}

void add_origins(Program& program) {
  program.source = program.assembly;
  program.origins.reserve(program.size(), program.size());
  for (const Instruction& instruction : program.code) {
    program.origins.add_instruction(instruction.text);
  }
}

}  // namespace

// No other language that pauta reads has registers after '%', or directives after '.'.
int resemblance(const Source& text) {
  constexpr int sample = 300;
  int signs = 0;
  for (int number = 1; number <= std::min(text.line_count(), sample); ++number) {
    Scanner in(text, text.line_span(number));
    std::string_view word;
    do {
      in.skip_blanks();
      word = in.take_while([](char c) { return is_name_part(c) || c == '.'; });
    } while (!word.empty() && in.accept(':'));
    if (is_one_of(word, {".text", ".globl", ".global", ".section", ".data", ".file"})) ++signs;
    if (!find_mnemonic(to_lower(word))) continue;
    in.take_while([](char c) { return c != '%' && c != '\''; });
    if (in.accept('%') && find_register(to_lower(in.take_while(is_name_part)))) ++signs;
  }
  return signs == 0 ? 0 : std::min(100, 92 + 4 * signs);
}

std::unique_ptr<Program> assemble(const Source& text, Diagnostics& diagnostics) {
  std::unique_ptr<Program> program = Assembler(text, diagnostics).assemble();
  if (diagnostics.has_errors()) return nullptr;
  return program;
}

std::unique_ptr<pauta::Program> read(const Source& text, const CodeOptions& options,
                                     Diagnostics& diagnostics) {
  std::unique_ptr<Program> program = assemble(text, diagnostics);
  if (!program) return nullptr;
  program->from_c_compiler = program->from_c_compiler && options.may_be_from_c;
  add_origins(*program);
  return program;
}

std::unique_ptr<pauta::Program> salvage(const Source& text, const CodeOptions&) {
  Diagnostics ignored(text);
  std::unique_ptr<Program> program = Assembler(text, ignored).assemble();
  program->from_c_compiler = false;
  add_origins(*program);
  return program;
}

}  // namespace pauta::x86
