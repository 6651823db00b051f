#include "lang/oviedo/compile.h"

#include <fmt/core.h>

#include <algorithm>

#include "lang/oviedo/checker.h"
#include "lang/oviedo/layout.h"
#include "lang/oviedo/memory.h"
#include "lang/oviedo/symbols.h"
#include "lang/oviedo/templates.h"

namespace pauta::oviedo {
namespace {

void warn_of_size(const mapl::Program& program, Diagnostics& diagnostics) {
  if (program.size() <= mapl::max_instructions) return;
  diagnostics.warning("code-size"_code, program.origins.of(mapl::max_instructions).span,
                      fmt::format("this compiles to {} instructions, and MAPL runs at most {}",
                                  program.size(), mapl::max_instructions),
                      "the limit is passed here");
}

// Room for ordinary code, so that the largest arrays aren't copied as they grow.
void reserve_code(const Tree& tree, mapl::Program& program) {
  const std::size_t others = tree.statements.size() + tree.definitions.size() + 1;
  const std::size_t instructions = 3 * (tree.expressions.size() + others);
  const auto jumps =
      std::count_if(tree.statements.begin(), tree.statements.end(), [](const Statement& each) {
        return std::holds_alternative<If>(each.node) || std::holds_alternative<While>(each.node);
      });
  program.labels.reserve(tree.functions.size() + 2 * static_cast<std::size_t>(jumps));
  program.code.reserve(instructions);
  program.origins.reserve(tree.expressions.size() * 7 / 4 + others, instructions);
}

}  // namespace

Tree analyse(const Source& text, const Syntax& syntax, const Course& course, const Purpose& purpose,
             Diagnostics& diagnostics) {
  Tree tree = syntax.parse(text, syntax, course, diagnostics);
  if (!diagnostics.full()) check(tree, purpose, diagnostics);
  return tree;
}

std::unique_ptr<Program> compile(const Source& text, const Syntax& syntax, const Course& course,
                                 const Purpose& purpose, Diagnostics& diagnostics) {
  Tree tree = analyse(text, syntax, course, purpose, diagnostics);
  if (!diagnostics.full()) lay_out(tree, diagnostics);
  if (diagnostics.has_errors()) return nullptr;

  auto program = std::make_unique<mapl::Program>();
  program->source = text;
  program->compiled = true;
  program->memory_size = mapl::max_memory;
  program->symbols = symbols_of(tree);
  reserve_code(tree, *program);
  Templates(tree, *program, diagnostics).run();
  if (diagnostics.has_errors()) return nullptr;
  ask_for_memory(tree, *program);
  warn_of_size(*program, diagnostics);
  return program;
}

}  // namespace pauta::oviedo
