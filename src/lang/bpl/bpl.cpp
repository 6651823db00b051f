#include "lang/bpl/bpl.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lang/bpl/checker.h"
#include "lang/bpl/handout.h"
#include "lang/bpl/line.h"
#include "lang/bpl/parser.h"
#include "lang/bpl/partial.h"
#include "lang/bpl/templates.h"
#include "machine/x86/reader.h"

namespace pauta::bpl {
namespace {

void translate(const Tree& tree, const Source& text, Emitter& code, Symbols& symbols) {
  code.directive(".text");
  for (const Function& function : tree) {
    const Frame frame(function);
    Routine routine{fmt::format("f{}", function.name.number), function.name.span, {code.here()}};
    Templates(function, frame, code).define();
    routine.code.end = code.here();
    frame.describe(routine, symbols, text);
    symbols.routines.push_back(std::move(routine));
  }
  code.blank_line();
  code.directive(".section .note.GNU-stack,\"\",@progbits");
}

}  // namespace

int resemblance(const Source& text) {
  constexpr int sample = 300;
  Diagnostics ignored(text);
  const Course plain;
  int signs = 0;
  for (int number = 1; number <= std::min(text.line_count(), sample); ++number) {
    Line line(text, number, plain, ignored);
    if (line.accept("function")) {
      if (line.function_name().number >= 0 && (line.peek().empty() || line.at_term())) signs += 2;
    } else if (line.accept("enddef")) {
      signs += 2;
    } else if ((line.accept("var") || line.accept("vet") || line.accept("return")) &&
               line.at_term()) {
      line.term("");
      if (line.peek().empty() || line.peek() == "size") ++signs;
    }
  }
  return std::min(100, 30 * signs);
}

// The templates write text, which is what the course grades. The program that runs is that text,
// read back like a student's, but with origins and symbols that speak of the source.
std::unique_ptr<Program> compile(const Source& text, const Course& course, const Purpose& purpose,
                                 Diagnostics& diagnostics) {
  Emitter code;
  Symbols symbols;
  {
    Tree tree = parse(text, course, diagnostics);
    check(tree, course, diagnostics);
    check_handout(tree, course, diagnostics);
    excuse_errors(purpose.call, tree, diagnostics);
    if (diagnostics.has_errors()) return nullptr;
    translate(tree, text, code, symbols);
  }
  const Source assembly(text.name(), std::exchange(code.text, {}));
  std::unique_ptr<x86::Program> program = x86::assemble(assembly, diagnostics);
  if (!program) return nullptr;
  program->source = text;
  program->compiled = true;
  program->origins = std::move(code.origins);
  program->symbols = std::move(symbols);
  return program;
}

}  // namespace pauta::bpl
