#include "lang/oviedo/memory.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "machine/mapl/emitter.h"

namespace pauta::oviedo {
namespace {

class StackDepths {
 public:
  // A function calls only itself and those before it, so one pass is enough. One that may recurse
  // is taken to need all of the memory.
  StackDepths(const Tree& tree, const mapl::Program& program)
      : tree_(tree), program_(program), of_calls_(tree.functions.size(), mapl::max_memory) {
    for (FunctionId id = 0; id < tree.functions.size(); ++id) {
      const int frame = mapl::link_bytes + tree.functions[id].local_bytes;
      of_calls_[id] =
          std::min(frame + of_code(program.symbols.routines[id].code), mapl::max_memory);
    }
  }

  // The most that the code puts on the stack, with the calls that it makes.
  int of_code(CodeRange range) {
    int operands = 0, most = 0;
    // The jumps forward that have been passed, by their targets.
    std::map<CodeAddress, int> arrivals;
    for (CodeAddress at = range.begin; at < range.end; ++at) {
      if (!arrivals.empty() && arrivals.begin()->first == at) {
        operands = arrivals.begin()->second;
        arrivals.erase(arrivals.begin());
      }
      const mapl::Instruction& instruction = program_.code[at];
      const mapl::OpInfo& effect = info(instruction.op);
      operands += effect.pushes.bytes - effect.pops.bytes;
      if (instruction.op == mapl::Op::ret) operands = 0;
      if (instruction.op == mapl::Op::call) {
        const auto callee = static_cast<FunctionId>(instruction.label());
        most = std::max(most, operands + of_calls_[callee]);
        operands += tree_.types[tree_.functions[callee].result].size -
                    tree_.functions[callee].parameter_bytes;
      }
      // Only a construct jumps with operands on the stack.
      if (!tree_.matches.empty() && is_jump(instruction.op) && program_.target(instruction) > at) {
        arrivals[program_.target(instruction)] = operands;
      }
      most = std::max(most, operands);
    }
    return most;
  }

 private:
  const Tree& tree_;
  const mapl::Program& program_;
  // By FunctionId.
  std::vector<int> of_calls_;
};

}  // namespace

// TextVM's time and memory grow with #mem, so the listing asks for little more than it needs.
void ask_for_memory(const Tree& tree, mapl::Program& program) {
  const std::vector<Routine>& routines = program.symbols.routines;
  const CodeRange start{0, routines.empty() ? program.size() : routines.front().code.begin};
  const int needed = program.globals_size() + StackDepths(tree, program).of_code(start);
  if (needed <= mapl::default_memory) return;
  const int blocks = (needed + mapl::default_memory - 1) / mapl::default_memory;
  mapl::Emitter(program).annotate_start(
      fmt::format("#mem {}", std::min(blocks * mapl::default_memory, mapl::max_memory)));
}

}  // namespace pauta::oviedo
