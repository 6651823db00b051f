// The engines' promise: on a program in which `check` finds nothing, all give the same output and
// end in the same way; on any other, none crashes.
//
// PAUTA_PROGRAMS sets how many programs each test tries, and PAUTA_SEED the first seed.
#include <gtest/gtest.h>

#include <cstdlib>

#include "dice.h"
#include "engine/engine.h"
#include "lab/load.h"
#include "machine/mapl/functions.h"
#include "machine/tam/program.h"
#include "stress_programs.h"
#include "support/text.h"

namespace pauta::testing {
namespace {

using engine::Engine;

constexpr std::uint64_t patience = 300'000;

struct Contestant {
  const char* name;
  Engine engine;
  bool may_use_avx2 = false;
};
constexpr Contestant exact{"exact", Engine::exact};
constexpr Contestant contestants[] = {
    {"fast", Engine::fast}, {"native, SSE2", Engine::native}, {"native", Engine::native, true}};

std::uint32_t setting(const char* name, std::uint32_t otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? static_cast<std::uint32_t>(parse_integer(text).value()) : otherwise;
}

std::unique_ptr<Program> load(const std::string& name, const std::string& text) {
  Diagnostics diagnostics;
  return lab::load(name, text, {}, diagnostics).program;
}

// As another compiler might write it: with nothing to say where the variables are.
std::unique_ptr<Program> anonymous(const Program& program, const std::string& name) {
  const std::string listing = program.listing();
  std::string text = name.ends_with(".mapl") ? "#mem 2048\n" : "";
  for (const std::string_view line : split(listing, '\n')) {
    if (!trim(line).starts_with('#') && !trim(line).starts_with('}')) (text += line) += '\n';
  }
  return load(name, text);
}

struct Behaviour {
  // Nothing if the engine declined the program.
  std::optional<engine::Outcome> outcome;
  std::string output;

  // A step limit may be reported at the end of the block.
  std::string summary() const {
    const Stop& stop = outcome->stop;
    if (stop.kind != Stop::Kind::faulted)
      return output + (stop.kind == Stop::Kind::halted ? "" : " (limit)");
    std::string text = output + " (" + stop.fault.message + ") at " + std::to_string(stop.at);
    for (const CodeAddress call : stop.calls) text += " from " + std::to_string(call);
    return text;
  }
};

class Engines : public ::testing::Test {
 protected:
  template <class Make>
  void for_each_seed(Make try_seed) {
    const std::uint32_t first = setting("PAUTA_SEED", 1);
    const std::uint32_t count = setting("PAUTA_PROGRAMS", 150);
    for (seed_ = first; seed_ < first + count && !HasFailure(); ++seed_) try_seed();
    std::printf("%d runs compared, %d of them finished by the engine that was asked for\n",
                compared_, unaided_);
  }

  Behaviour run(const Program& program, const Contestant& on, std::uint64_t max_steps) const {
    Console console{Input(stress_input(seed_))};
    Diagnostics diagnostics;
    Behaviour behaviour{
        engine::run(program, {on.engine, max_steps, {}, on.may_use_avx2}, console, diagnostics)};
    behaviour.output = console.output.text();
    return behaviour;
  }

  bool has_findings(const Program& program) const {
    Console console{Input(stress_input(seed_))};
    Diagnostics diagnostics;
    const auto monitor = program.watch({}, console, diagnostics);
    monitor->run(patience);
    program.verify(diagnostics);
    return !monitor->findings().empty() || diagnostics.has_errors();
  }

  void compare(const Program& program, bool must_be_taken) {
    const Behaviour whole = run(program, exact, patience);
    // Mutated code may go on for ever on one engine alone.
    const bool ends = must_be_taken && whole.outcome->stop.kind != Stop::Kind::out_of_steps;
    const auto early = static_cast<std::uint64_t>(Dice(seed_).below(4000));
    for (const std::uint64_t max_steps : {ends ? limits::unlimited_steps : patience, early}) {
      const std::string expected =
          (max_steps == early ? run(program, exact, early) : whole).summary();
      for (const Contestant& each : contestants) {
        // Code that counts its steps has no vectors.
        if (each.may_use_avx2 && max_steps != limits::unlimited_steps) continue;
        const Behaviour actual = run(program, each, max_steps);
        ASSERT_TRUE(actual.outcome || !must_be_taken || each.engine == Engine::native)
            << "seed " << seed_;
        if (!actual.outcome) continue;
        ++compared_;
        unaided_ += actual.outcome->finished_by == each.engine ? 1 : 0;
        if (actual.summary() == expected) continue;
        if (has_findings(program)) {
          if (must_be_taken)
            std::printf("seed %u differs on %s, and has findings\n", seed_, each.name);
          continue;
        }
        FAIL() << "seed " << seed_ << ", engine " << each.name << ", limit " << max_steps
               << "\nexpected " << expected << "\nbut got  " << actual.summary() << "\n"
               << program.source.text();
      }
    }
  }

  void agree_on(std::string (*write)(std::uint32_t), const std::string& source_name,
                const std::string& code_name) {
    for_each_seed([&] {
      const auto program = write_until_it_fits(write, source_name);
      compare(*program, true);
      compare(*anonymous(*program, code_name), true);
    });
    // Handing every run to the exact machine would agree too.
    EXPECT_GT(unaided_, compared_ * 3 / 4);
  }

  // TAM's code store is small.
  std::unique_ptr<Program> write_until_it_fits(std::string (*write)(std::uint32_t),
                                               const std::string& name) const {
    for (std::uint32_t attempt = 0; attempt < 100; ++attempt) {
      if (auto program = load(name, write(seed_ + (attempt << 24)))) return program;
    }
    throw std::logic_error("no program compiles: " + write(seed_));
  }

  std::uint32_t seed_ = 0;
  int compared_ = 0;
  int unaided_ = 0;
};

TEST_F(Engines, AgreeOnRandomMaplPrograms) { agree_on(stress_cmm, "a.cmm", "a.mapl"); }

TEST_F(Engines, AgreeOnRandomTamPrograms) { agree_on(stress_triangle, "a.tri", "a.tam"); }

TEST_F(Engines, AgreeOnMaplLoops) { agree_on(stress_cmm_loops, "a.cmm", "a.mapl"); }

TEST_F(Engines, AgreeOnTamLoops) { agree_on(stress_triangle_loops, "a.tri", "a.tam"); }

TEST_F(Engines, SurviveMutatedMaplCode) {
  for_each_seed([&] {
    const auto program = anonymous(
        *write_until_it_fits(seed_ % 2 == 0 ? stress_cmm : stress_cmm_loops, "a.cmm"), "a.mapl");
    auto& code = static_cast<mapl::Program&>(*program).code;
    Dice dice(seed_);
    const auto any = [&]() -> auto& {
      return code[static_cast<std::size_t>(dice.below(static_cast<int>(code.size())))];
    };
    for (int count = 1 + dice.below(4); count > 0; --count) {
      mapl::Instruction& victim = any();
      const mapl::Operand operand = mapl::info(victim.op).operand;
      if (operand == mapl::Operand::integer || operand == mapl::Operand::address) {
        victim.operand =
            dice.pick<int>({victim.operand + 1, victim.operand / 2, 0, 4, 2040, 30000});
      } else if (operand != mapl::Operand::label && dice.one_in(2)) {
        victim = any();
      }
    }
    // The reader refuses code that two functions share.
    if (mapl::find_functions(static_cast<mapl::Program&>(*program)).overlaps.empty())
      compare(*program, false);
  });
  EXPECT_GT(unaided_, 0);
}

TEST_F(Engines, SurviveMutatedTamCode) {
  for_each_seed([&] {
    const auto program = anonymous(
        *write_until_it_fits(seed_ % 2 == 0 ? stress_triangle : stress_triangle_loops, "a.tri"),
        "a.tam");
    auto& code = static_cast<tam::Program&>(*program).code;
    Dice dice(seed_);
    for (int count = 1 + dice.below(3); count > 0; --count) {
      tam::Instruction& victim =
          code[static_cast<std::size_t>(dice.below(static_cast<int>(code.size())))];
      if (tam::info(victim.op).operand == tam::Operand::data_address && dice.one_in(3)) {
        victim.r = static_cast<tam::Register>(dice.below(16));
      } else if (tam::info(victim.op).operand != tam::Operand::none) {
        const int below = victim.d == INT32_MIN ? INT32_MAX : victim.d - 1;
        victim.d = dice.pick<int>({victim.d + 1, below, 0, -4, 1000, 32767, 70000, INT32_MIN});
      }
    }
    compare(*program, false);
  });
  EXPECT_GT(unaided_, 0);
}

}  // namespace
}  // namespace pauta::testing
