#include "machine/mapl/reader.h"

#include <fmt/core.h>

#include <unordered_map>

#include "machine/mapl/directives.h"
#include "machine/mapl/functions.h"
#include "machine/mapl/program.h"
#include "machine/mapl/tokens.h"
#include "support/name_table.h"

namespace pauta::mapl {
namespace {

constexpr int max_integer = 32767;

// The fix for the instructions that students' compilers most often invent.
std::string advice_on(std::string_view unknown) {
  const std::string word = to_lower(unknown);
  if (word == "f2b") return "convert through an integer: f2i, then i2b";
  if (word == "b2f") return "convert through an integer: b2i, then i2f";
  if (word == "modf") return "MAPL has no remainder of reals";
  if (word.starts_with("null")) return "the compiler printed a null in place of a mnemonic";
  if (const std::string stem = word.substr(0, word.size() - 1); find_mnemonic(stem)) {
    if (find_mnemonic(stem + "i") && word.back() == 'b') {
      return fmt::format("there is no byte form; convert each operand with b2i, then use {}i",
                         stem);
    }
    if (!find_mnemonic(stem + "i") && is_letter(word.back())) {
      return fmt::format("'{}' takes no suffix", stem);
    }
  }
  const std::string letters = word.substr(0, word.find_first_of("0123456789"));
  if (const auto glued = find_mnemonic(letters);
      glued && info(glued->op).operand != Operand::none) {
    return fmt::format("put a space between '{}' and its operand", letters);
  }
  std::vector<std::string_view> mnemonics;
  for (const auto& row : table::rows) mnemonics.push_back(row.mnemonic);
  const std::optional<std::string_view> meant = closest_name(word, mnemonics);
  return meant ? fmt::format("did you mean '{}'?", *meant) : "";
}

bool needs_operand(Op op) {
  return info(op).operand != Operand::none && info(op).operand != Operand::sizes;
}

class Reader {
 public:
  Reader(Program& program, Diagnostics& diagnostics)
      : program_(program),
        diagnostics_(diagnostics),
        tokens_(program.source, diagnostics),
        directives_(tokens_, program, diagnostics) {}

  // file = (directive | label | instruction)*
  void read() {
    while (!tokens_.at(Token::Kind::end) && !diagnostics_.full()) {
      if (!read_item()) tokens_.recover();
    }
    if (diagnostics_.full()) return;
    report_lone_words();
    report_missing_labels();
    std::vector<Routine> declared = directives_.finish();
    if (diagnostics_.has_errors() || !program_.can_run(diagnostics_)) return;
    const Functions functions = find_functions(program_);
    report_overlaps(functions);
    report_entry_without_call(functions);
    name_routines(functions, std::move(declared));
    end_lines_at_functions();
  }

 private:
  // label = NAME ":" | ":" NAME [":"]
  bool read_item() {
    if (tokens_.at(Token::Kind::directive)) return directives_.read();
    if (tokens_.accept(':')) return read_name_after_colon();
    const Token word = tokens_.take();
    if (word.kind == Token::Kind::invalid) return false;
    if (word.kind != Token::Kind::name) {
      diagnostics_.error(
          "syntax"_code, word.span,
          fmt::format("expected an instruction, but found '{}'", excerpt(word.text)));
      return false;
    }
    std::optional<Instruction> instruction = find_mnemonic(word.text);
    if (tokens_.accept(':')) {
      // In `halt :end`, the colon starts a label. In `halt: pushi 1`, it ends one with a bad name.
      if (!instruction || needs_operand(instruction->op) || !at_free_name())
        return define_label(word);
      add_instruction(*instruction, word.span);
      return read_name_after_colon();
    }
    if (!instruction) {
      const bool is_alone =
          word.starts_line && (tokens_.peek().starts_line || tokens_.at(Token::Kind::end));
      is_alone ? lone_words_.push_back(word) : report_unknown(word, advice_on(word.text));
      return false;
    }
    if (!read_operand(*instruction)) return false;
    add_instruction(*instruction, cover(word.span, tokens_.last()));
    return true;
  }

  bool at_free_name() const {
    return tokens_.at(Token::Kind::name) && !is_reserved(tokens_.peek().text);
  }

  bool read_name_after_colon() {
    if (!tokens_.at(Token::Kind::name) || (tokens_.peek().starts_line && !at_free_name())) {
      tokens_.report_expected("a label's name", "a jump or a call names its label without ':'");
      return false;
    }
    const Token name = tokens_.take();
    tokens_.accept(':');
    return define_label(name);
  }

  void add_instruction(const Instruction& instruction, Span text) {
    program_.code.push_back(instruction);
    program_.origins.add_instruction(text);
    program_.claimed.lines.push_back(directives_.line());
    starts_line_.push_back(directives_.take_new_line());
  }

  bool read_operand(Instruction& instruction) {
    const auto integer = [&](std::string_view what, int least, int most) {
      const std::optional<int> value = tokens_.expect_integer(what, least, most);
      instruction.operand = value.value_or(0);
      return value.has_value();
    };
    if ((instruction.op == Op::pushi || instruction.op == Op::pusha) && tokens_.at_word("bp")) {
      tokens_.take();
      instruction = {Op::push_bp, instruction.op == Op::pusha ? Spelling::other : Spelling::usual};
    }
    switch (info(instruction.op).operand) {
      case Operand::none:
      case Operand::bp: break;
      case Operand::byte: return integer("a byte", -128, 255);
      case Operand::integer: return integer("an integer", -max_integer, max_integer);
      case Operand::address: return integer("an address", 0, max_integer);
      case Operand::real: {
        const std::optional<float> value = tokens_.expect_real();
        instruction = Instruction::pushf(value.value_or(0));
        return value.has_value();
      }
      case Operand::label: {
        const std::optional<Token> name = tokens_.expect_name("a label");
        if (name) instruction.operand = static_cast<int>(label_named(*name));
        return name.has_value();
      }
      case Operand::sizes: return !tokens_.at(Token::Kind::integer) || read_sizes(instruction);
    }
    return true;
  }

  // sizes = INT "," INT "," INT
  bool read_sizes(Instruction& instruction) {
    FrameSizes sizes;
    for (int* size : {&sizes.result, &sizes.locals, &sizes.parameters}) {
      if (size != &sizes.result && !tokens_.expect(',', "',' (ret takes three sizes, or none)")) {
        return false;
      }
      const std::optional<int> bytes = tokens_.expect_integer("a size", 0, max_integer);
      if (!bytes) return false;
      *size = *bytes;
    }
    instruction = Instruction::ret(sizes);
    return true;
  }

  // Until a label is defined, its `definition` is its first use.
  std::size_t label_named(const Token& name) {
    const NameId label = labels_.intern(name.text);
    if (label == program_.labels.size())
      program_.labels.push_back({std::string(name.text), undefined, name.span});
    return label;
  }

  bool define_label(const Token& name) {
    if (!tokens_.check_name(name)) return true;
    LabelInfo& label = program_.labels[label_named(name)];
    if (label.address == undefined) {
      label.address = program_.size();
      label.definition = name.span;
    } else {
      diagnostics_.error(
          "repeated-label"_code, name.span,
          fmt::format("the label '{}' is already defined, on line {}", excerpt(name.text),
                      program_.source.line_of(label.definition.begin)),
          "labels are unique in the whole file");
    }
    return true;
  }

  void report_unknown(const Token& word, std::string hint) {
    diagnostics_.error("unknown-instruction"_code, word.span,
                       fmt::format("'{}' is not a MAPL instruction", excerpt(word.text)),
                       std::move(hint));
  }

  // Such a word is a label without its colon only if something jumps to it.
  void report_lone_words() {
    for (const Token& word : lone_words_) {
      if (diagnostics_.full()) return;
      const auto used = labels_.find(word.text);
      const bool is_label = used && program_.labels[*used].address == undefined;
      if (used && is_label) program_.labels[*used].address = program_.size();
      report_unknown(
          word, is_label ? fmt::format("a label ends with ':', so write {}:", excerpt(word.text))
                         : advice_on(word.text));
    }
  }

  void report_missing_labels() {
    std::unordered_map<std::string, std::string_view> by_lower_case;
    for (const LabelInfo& label : program_.labels) {
      if (label.address != undefined || diagnostics_.full()) continue;
      if (by_lower_case.empty()) {
        for (const LabelInfo& other : program_.labels) {
          if (other.address != undefined) by_lower_case.emplace(to_lower(other.name), other.name);
        }
      }
      const auto similar = by_lower_case.find(to_lower(label.name));
      diagnostics_.error(
          "missing-label"_code, label.definition,
          fmt::format("the label '{}' is not defined in this file", excerpt(label.name)),
          similar == by_lower_case.end()
              ? fmt::format("write {}: before the instruction to go to", excerpt(label.name))
              : fmt::format("labels are case-sensitive; there is '{}'", excerpt(similar->second)));
    }
  }

  void report_overlaps(const Functions& functions) {
    const auto name = [&](std::size_t function) {
      return excerpt(program_.label(functions.entries[function]).name);
    };
    for (const Functions::Overlap& overlap : functions.overlaps) {
      diagnostics_.error("shared-code"_code, program_.origins.of(overlap.at).span,
                         fmt::format("this instruction can be reached from two functions, '{}' and "
                                     "'{}'",
                                     name(overlap.intruder), name(functions.owner[overlap.at])),
                         "a path through one of them lacks its 'ret', or jumps into the other");
    }
  }

  // To TextVM, the code that runs first is one more function, which may share nothing either.
  void report_entry_without_call(const Functions& functions) {
    const std::optional<Functions::Intrusion>& entry = functions.entered_from_outside;
    if (!entry) return;
    const std::size_t function = functions.owner[entry->to];
    diagnostics_.error("missing-halt"_code, program_.origins.of(entry->from).span,
                       fmt::format("the program runs into '{}' without a call",
                                   excerpt(program_.label(functions.entries[function]).name)),
                       "start the program with 'call main' and 'halt'");
  }

  // A routine for each function, with the variables of its #func if it has one.
  void name_routines(const Functions& functions, std::vector<Routine> declared) {
    std::vector<Routine>& routines = program_.symbols.routines;
    for (const Label entry : functions.entries) {
      const LabelInfo& label = program_.label(entry);
      routines.push_back({label.name, label.definition, {label.address, label.address}});
    }
    for (CodeAddress at = 0; at < program_.size(); ++at) {
      if (functions.owner[at] != Functions::none) routines[functions.owner[at]].code.end = at + 1;
    }
    for (Routine& directives : declared) {
      const auto label = labels_.find(directives.name);
      if (!label) continue;
      const CodeAddress entry = program_.labels[*label].address;
      if (entry == program_.size() || functions.owner[entry] == Functions::none) continue;
      Routine& routine = routines[functions.owner[entry]];
      if (routine.code.begin != entry) continue;
      directives.code = routine.code;
      routine = std::move(directives);
    }
  }

  // A function's first instructions don't come from the last line of the function before it.
  void end_lines_at_functions() {
    for (const Routine& routine : program_.symbols.routines) {
      for (CodeAddress at = routine.code.begin; at < routine.code.end && !starts_line_[at]; ++at)
        program_.claimed.lines[at] = 0;
    }
  }

  static constexpr CodeAddress undefined = UINT32_MAX;

  Program& program_;
  Diagnostics& diagnostics_;
  Tokens tokens_;
  Directives directives_;
  // For each instruction, whether a #line comes just before it.
  std::vector<bool> starts_line_;
  // Unknown words that have a line to themselves.
  std::vector<Token> lone_words_;
  NameTable labels_;
};

std::unique_ptr<Program> read_whatever(const Source& text, Diagnostics& diagnostics) {
  auto program = std::make_unique<Program>();
  program->source = text;
  Reader(*program, diagnostics).read();
  return program;
}

}  // namespace

std::unique_ptr<pauta::Program> read(const Source& text, const CodeOptions&,
                                     Diagnostics& diagnostics) {
  std::unique_ptr<pauta::Program> program = read_whatever(text, diagnostics);
  if (diagnostics.has_errors()) return nullptr;
  return program;
}

std::unique_ptr<pauta::Program> salvage(const Source& text, const CodeOptions&) {
  Diagnostics ignored(text);
  return read_whatever(text, ignored);
}

}  // namespace pauta::mapl
