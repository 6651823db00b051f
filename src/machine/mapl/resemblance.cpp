// Tells MAPL from other texts: most of its lines start with a mnemonic or a directive, and have
// none of the punctuation of source code, TAM listings or x86 assembly.
#include <algorithm>

#include "machine/mapl/instructions.h"
#include "machine/mapl/reader.h"
#include "support/scanner.h"

namespace pauta::mapl {
namespace {

bool is_directive(std::string_view word) {
  constexpr std::string_view all[] = {"source", "line", "mem",  "memory", "global", "var",
                                      "data",   "type", "func", "param",  "local",  "ret"};
  return std::find(std::begin(all), std::end(all), to_lower(word)) != std::end(all);
}

// Words such as "in", "and" and "add" start lines of prose and of other languages too.
bool is_plausible_rest(std::string_view rest, Operand operand) {
  if (rest.find_first_of("%$([;=") != std::string_view::npos) return false;
  if (operand != Operand::none) return !rest.empty() || operand == Operand::sizes;
  return rest.empty() || find_mnemonic(rest.substr(0, rest.find_first_of(" \t")));
}

}  // namespace

int resemblance(const Source& text) {
  constexpr int lines_to_read = 300;
  int like = 0;
  int unlike = 0;
  for (int line = 1; line <= text.line_count() && like + unlike < lines_to_read; ++line) {
    Scanner scanner(text, text.line_span(line));
    scanner.skip_blanks();
    if (scanner.accept('#')) {
      like += is_directive(scanner.take_while(is_name_part)) ? 1 : 0;
      continue;
    }
    std::string_view word = scanner.take_while(is_name_part);
    scanner.skip_blanks();
    const bool labelled = scanner.accept(':');
    if (labelled) {
      scanner.skip_blanks();
      word = scanner.take_while(is_name_part);
    }
    const std::string_view rest = trim(scanner.take_while([](char c) { return c != '\''; }));
    const std::optional<Instruction> instruction = find_mnemonic(word);
    if (instruction && is_plausible_rest(rest, info(instruction->op).operand)) {
      ++like;
    } else if (labelled ? rest.find(';') != std::string_view::npos
                        : !word.empty() || rest.size() > 1) {
      ++unlike;
    }
  }
  return like >= unlike && like > 0 ? 95 * like / (like + unlike) : 0;
}

}  // namespace pauta::mapl
