// That the loop passes act where they should, and nowhere else. engines_test.cpp shows that what
// they make is right.
#include <gtest/gtest.h>

#include "engine/lift/mapl.h"
#include "engine/lift/tam.h"
#include "engine/passes/optimiser.h"
#include "lab/load.h"
#include "stress_programs.h"

namespace pauta::testing {
namespace {

using engine::Op;

// All of a program's functions, as native code with AVX2 has them; none if it doesn't compile.
std::vector<engine::Function> optimised(const std::string& name, const std::string& text) {
  Diagnostics diagnostics;
  const auto program = lab::load(name, text, {}, diagnostics).program;
  if (!program) return {};
  const auto* mapl = dynamic_cast<const mapl::Program*>(program.get());
  const engine::Lifted lifted =
      mapl != nullptr ? engine::lift(*mapl, {16384})
                      : engine::lift(static_cast<const tam::Program&>(*program), {1024});
  const auto& module = std::get<engine::Module>(lifted);
  engine::Optimiser optimiser(module, {true, 32});
  std::vector<engine::Function> functions;
  for (engine::FunctionId id = 0; id < module.functions.size(); ++id)
    functions.push_back(optimiser.optimise(id));
  return functions;
}

std::size_t count(const engine::Function& function, Op op) {
  std::size_t found = 0;
  for (const engine::Block& block : function.blocks) {
    for (const engine::Instr& instr : block.code) found += instr.op == op ? 1 : 0;
  }
  return found;
}

// A function that does `body` for each i from 1 to n, and is called again and again.
engine::Function looping(const std::string& body) {
  return optimised("a.cmm",
                   "int[100] u, v; char[100] c; double[100] x; int[8] w;\n"
                   "int f(int n, int d) { int i, k, s; double r; s = 0; r = 0.0; i = 1;\n"
                   "while (i < n) { " +
                       body +
                       " i = i + 1; } write r; return s; }\n"
                       "void main() { while (1) write f(90, 2); }")
      .back();
}

TEST(Passes, VectoriseMapsStencilsAndIntegerReductions) {
  for (const char* body :
       {"u[i] = v[i] * 3 + d;", "u[i] = (v[i - 1] + v[i + 1]) / 3;", "u[i] = u[i + d];",
        "s = s + u[i] * v[i];", "if (u[i] > s) s = u[i];", "if (c[i] == 'a') c[i] = 'b';",
        "x[i] = x[i] / (double)u[i];", "u[99 - i] = 0;", "w[d] = w[d] + u[i];",
        "s = 0; k = 0; while (k < 4) { s = s + v[i + k] * w[k]; k = k + 1; } u[i] = s;"}) {
    EXPECT_EQ(count(looping(body), Op::vector_loop), 1U) << body;
  }
}

TEST(Passes, LeaveTurnsThatDependOnEachOther) {
  for (const char* body : {"u[i] = u[i - 1] + 1;", "r = r + x[i];", "s = s * 3 + u[i];",
                           "s = s + u[i]; v[i] = s;", "u[v[i]] = 1;", "write u[i];"}) {
    EXPECT_EQ(count(looping(body), Op::vector_loop), 0U) << body;
  }
}

TEST(Passes, SpendNothingOnALoopThatIsEnteredOnce) {
  const std::string once = "i = 0; while (i < 99) { u[i] = i; i = i + 1; }";
  const auto vector_loops = [](const std::string& body) {
    return count(optimised("a.cmm", "int[99] u; void main() { int i; " + body + " }").back(),
                 Op::vector_loop);
  };
  EXPECT_EQ(vector_loops(once), 0U);
  EXPECT_EQ(vector_loops("while (u[0] == 0) { " + once + " }"), 1U);
}

TEST(Passes, VectoriseManyOfTheRandomLoops) {
  constexpr std::uint32_t programs = 40;
  for (const bool is_triangle : {false, true}) {
    std::uint32_t with_vectors = 0;
    for (std::uint32_t seed = 1; seed <= programs; ++seed) {
      const auto functions = is_triangle ? optimised("a.tri", stress_triangle_loops(seed))
                                         : optimised("a.cmm", stress_cmm_loops(seed));
      with_vectors += std::any_of(functions.begin(), functions.end(), [](const auto& each) {
        return count(each, Op::vector_loop) > 0;
      });
    }
    EXPECT_GT(with_vectors, programs / 3) << is_triangle;
  }
}

}  // namespace
}  // namespace pauta::testing
