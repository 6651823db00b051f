// Going back is exact: n steps forward and k back is n - k forward, on each machine.
#include <gtest/gtest.h>

#include "dice.h"
#include "lab/debug/debugger.h"
#include "lab/debug/picture.h"
#include "lab/load.h"
#include "stress_programs.h"

namespace pauta::testing {
namespace {

using lab::Motion;

struct Session {
  Session(const lab::Loaded& loaded, const std::string& input, const std::string& call)
      : kind(*loaded.machine),
        console{Input(input)},
        debugger(*loaded.program, loaded.program->watch({{}, call}, console, ignored), console) {}

  // All that a user can see of this moment.
  std::string view() const {
    const lab::Picture picture = lab::draw(debugger, kind);
    std::string text =
        std::to_string(debugger.timeline().now()) + " " + std::to_string(console.input.position());
    const auto add = [&](const std::vector<lab::MemoryRow>& rows) {
      for (const lab::MemoryRow& row : rows) {
        text += "\n" + row.place + " " + row.name + " " + row.value + " " +
                std::to_string(row.writer.value_or(0));
      }
    };
    for (const RegisterValue& each : picture.registers) text += " " + std::to_string(each.value);
    add(picture.globals);
    for (const lab::FrameBox& box : picture.frames) add(box.rows);
    return text + "\n" + std::string(debugger.timeline().output());
  }

  // Returns how many times it moved before the end.
  int repeat(Motion motion, int times) {
    for (int done = 0; done < times; ++done) {
      if (debugger.move(motion).reason != lab::Arrival::Reason::done) return done;
    }
    return times;
  }

  const MachineKind& kind;
  Diagnostics ignored;
  Console console;
  lab::Debugger debugger;
};

void expect_reversible(const std::string& name, const std::string& text, std::uint32_t seed,
                       const std::string& call = "") {
  Diagnostics diagnostics;
  const lab::Loaded loaded = lab::load(name, text, {}, diagnostics);
  ASSERT_TRUE(loaded.program) << text;
  const std::string input = stress_input(seed);
  Dice dice(seed);
  for (const auto& [forward, back] : {std::pair(Motion::instruction, Motion::back_instruction),
                                      std::pair(Motion::line, Motion::back_line)}) {
    const int n = Session(loaded, input, call).repeat(forward, 1 + dice.below(400));
    const int k = dice.below(std::min(n, 30) + 1);
    Session winding(loaded, input, call);
    winding.repeat(forward, n);
    winding.repeat(back, k);
    Session direct(loaded, input, call);
    direct.repeat(forward, n - k);
    EXPECT_EQ(winding.view(), direct.view()) << "seed " << seed << ", " << n << " - " << k;
  }
}

TEST(Timeline, GoesBackExactlyOnMapl) {
  for (std::uint32_t seed = 1; seed <= 40; ++seed)
    expect_reversible("a.cmm", stress_cmm(seed), seed);
}

TEST(Timeline, GoesBackExactlyOnTam) {
  int tried = 0;
  for (std::uint32_t seed = 1; tried < 40; ++seed) {
    Diagnostics diagnostics;
    if (!lab::load("a.tri", stress_triangle(seed), {}, diagnostics).program) continue;
    expect_reversible("a.tri", stress_triangle(seed), seed);
    ++tried;
  }
}

TEST(Timeline, GoesBackExactlyOnX86) {
  const std::string text =
      "function f1 pi1 pa2\ndef\nvar vi1\nreg vr2\nenddef\nif pi1 le ci0\nreturn ci1\nendif\n"
      "get pa2 index ci1 to vi1\nvi1 = vi1 * ci3\nset pa2 index ci1 with vi1\nvr2 = pi1 - ci1\n"
      "vr2 = call f1 vr2 pa2\nvr2 = vr2 + vi1\nreturn vr2\nend\n";
  for (std::uint32_t seed = 1; seed <= 40; ++seed) {
    expect_reversible("a.bpl", text, seed, "f1 " + std::to_string(seed) + " [4,5]");
  }
}

TEST(Timeline, SeeksAcrossCheckpointsThatHaveBeenThinnedOut) {
  Diagnostics diagnostics;
  const lab::Loaded loaded = lab::load("a.cmm",
                                       "int n; char c; void main() { n = 0; while (1) { n = n + 1; "
                                       "if (n % 999 == 0) { read c; write c; } } }",
                                       {}, diagnostics);
  std::string input;
  for (int i = 0; i < 500; ++i) input += std::to_string(i);
  Session winding(loaded, input, "");
  winding.debugger.seek(3'500'000);
  Session direct(loaded, input, "");
  for (const std::uint64_t step : {5U, 32'768U, 1'234'567U, 3'499'999U}) {
    winding.debugger.seek(3'500'000);
    winding.debugger.seek(step);
    direct.debugger.seek(step);
    EXPECT_EQ(winding.view(), direct.view()) << step;
  }
}

}  // namespace
}  // namespace pauta::testing
