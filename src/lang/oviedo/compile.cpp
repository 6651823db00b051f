#include "lang/oviedo/compile.h"

#include <fmt/core.h>

#include <algorithm>

#include "lang/oviedo/checker.h"
#include "lang/oviedo/layout.h"
#include "lang/oviedo/parser.h"
#include "lang/oviedo/symbols.h"
#include "lang/oviedo/templates.h"
#include "machine/mapl/emitter.h"

namespace pauta::oviedo {
namespace {

Tree parse(Dialect dialect, const Source& text, Diagnostics& diagnostics) {
  switch (dialect) {
    case Dialect::cmm: return parse_cmm(text, diagnostics);
    case Dialect::pmm: return parse_pmm(text, diagnostics);
    case Dialect::dlp: break;
  }
  return parse_dlp(text, diagnostics);
}

// The most that a call of main puts on the stack, operands included; all of the memory if it may
// recurse. A function calls only itself and those before it, so one pass is enough.
int deepest_stack(const Tree& tree, const mapl::Program& program) {
  std::vector<int> depths(tree.functions.size(), mapl::max_memory);
  for (FunctionId id = 0; id <= tree.main; ++id) {
    const CodeRange range = program.symbols.routines[id].code;
    int operands = 0;
    int most = 0;
    for (CodeAddress at = range.begin; at < range.end; ++at) {
      const mapl::Instruction& instruction = program.code[at];
      const mapl::OpInfo& effect = info(instruction.op);
      operands += effect.pushes.bytes - effect.pops.bytes;
      if (instruction.op == mapl::Op::ret) operands = 0;
      if (instruction.op == mapl::Op::call) {
        const auto callee = static_cast<FunctionId>(instruction.label());
        const Function& called = tree.functions[callee];
        most = std::max(most, operands + depths[callee]);
        operands += tree.types[called.result].size - called.parameter_bytes;
      }
      most = std::max(most, operands);
    }
    depths[id] =
        std::min(mapl::link_bytes + tree.functions[id].local_bytes + most, mapl::max_memory);
  }
  return depths[tree.main];
}

// TextVM's time and memory grow with #mem, so the listing asks for little more than it needs.
void ask_for_memory(const Tree& tree, mapl::Program& program) {
  const int needed = program.globals_size() + deepest_stack(tree, program);
  if (needed <= mapl::default_memory) return;
  const int blocks = (needed + mapl::default_memory - 1) / mapl::default_memory;
  mapl::Emitter(program).annotate_start(
      fmt::format("#mem {}", std::min(blocks * mapl::default_memory, mapl::max_memory)));
}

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

std::unique_ptr<Program> compile(Dialect dialect, const Source& text, const CompileOptions& options,
                                 Diagnostics& diagnostics) {
  Tree tree = parse(dialect, text, diagnostics);
  const Conversions usual = dialect == Dialect::pmm ? Conversions::widening : Conversions::none;
  if (!diagnostics.full()) check(tree, options.conversions.value_or(usual), diagnostics);
  if (!diagnostics.full()) lay_out(tree, diagnostics);
  if (diagnostics.has_errors()) return nullptr;

  auto program = std::make_unique<mapl::Program>();
  program->source = text;
  program->compiled = true;
  program->memory_size = mapl::max_memory;
  program->symbols = symbols_of(tree);
  reserve_code(tree, *program);
  translate(tree, *program);
  ask_for_memory(tree, *program);
  warn_of_size(*program, diagnostics);
  return program;
}

}  // namespace pauta::oviedo
