// What only a course can ask of TAM: added primitives, and the encodings in which a file is sound.
#include <gtest/gtest.h>

#include "engine/engine.h"
#include "machine/machines.h"

namespace pauta::testing {
namespace {

using engine::Engine;
using Formats = std::vector<TamFormat>;

constexpr TamFormat all_formats[] = {TamFormat::classic, TamFormat::gradle, TamFormat::stirling};

// Prints 0 to 2, each after a bounds check. Then it calls another added primitive by its closure.
constexpr std::string_view counting = R"(
        LOADL 0
again:  LOAD(1) 0[SB]
        LOADL 0
        LOADL 3
        CALL checkindex
        CALL putint
        CALL succ
        LOAD(1) 0[SB]
        LOADL 3
        CALL lt
        JUMPIF(1) again
        LOADL 9
        LOADA 0[SB]
        LOADA trace
        CALLI
        POP(0) 1
        HALT
)";

class Tam : public ::testing::Test {
 protected:
  std::unique_ptr<Program> read(std::string_view text) {
    return machine_.read_text(Source("a.tam", text), course_, diagnostics_);
  }

  const MachineKind& machine_ = *find_machine("tam");
  CodeOptions course_{std::nullopt, {{29, "checkindex", 2}, {31, "trace", 1}}};
  Diagnostics diagnostics_;
};

TEST_F(Tam, EveryEngineDropsTheArgumentsOfAnAddedPrimitive) {
  const auto program = read(counting);
  ASSERT_TRUE(program);
  for (const Engine engine : {Engine::exact, Engine::fast, Engine::native}) {
    Console console{Input("")};
    const auto outcome = engine::run(*program, {engine}, console, diagnostics_);
    if (!outcome && engine == Engine::native) continue;
    ASSERT_TRUE(outcome);
    EXPECT_EQ(outcome->stop.kind, Stop::Kind::halted);
    EXPECT_EQ(outcome->finished_by, engine);
    EXPECT_EQ(console.output.text(), "012");
  }
}

TEST_F(Tam, TheVerifierAndTheMonitorKnowAnAddedPrimitive) {
  const auto program = read(counting);
  ASSERT_TRUE(program);
  program->verify(diagnostics_);
  EXPECT_TRUE(diagnostics_.all().empty());
  Console console{Input("")};
  const auto monitor = program->watch({}, console, diagnostics_);
  EXPECT_EQ(monitor->run(1000).kind, Stop::Kind::halted);
  EXPECT_TRUE(monitor->findings().empty());

  read("LOADL 1\nCALL checkindex\nHALT")->verify(diagnostics_);
  ASSERT_EQ(diagnostics_.all().size(), 1U);
  EXPECT_EQ(diagnostics_.all()[0].code.name, "stack-underflow");
}

TEST_F(Tam, AnAddedPrimitiveSurvivesTheListingAndEachEncoding) {
  const auto program = read(counting);
  ASSERT_TRUE(program);
  EXPECT_EQ(program->instruction_text(4), "CALL checkindex");
  EXPECT_EQ(read(program->listing())->listing(), program->listing());
  for (const TamFormat format : all_formats) {
    const std::string bytes = program->object_file({format});
    EXPECT_EQ(bytes[5 * 16 - 1], format == TamFormat::classic ? 29 : 28);
    const auto again = machine_.read_object("a.tam", bytes, course_, diagnostics_);
    ASSERT_TRUE(again);
    EXPECT_EQ(again->listing(), program->listing());
    EXPECT_EQ(machine_.sound_formats(bytes, course_), Formats{format});
  }
}

TEST_F(Tam, APrimitiveThatTheCourseDoesNotDeclareIsNamedAsSuch) {
  for (const TamFormat format : all_formats) {
    Diagnostics diagnostics;
    const auto program =
        machine_.read_object("a.tam", read(counting)->object_file({format}), {}, diagnostics);
    ASSERT_TRUE(program);
    program->verify(diagnostics);
    ASSERT_TRUE(diagnostics.has_errors());
    EXPECT_EQ(diagnostics.all().back().code.name, "unknown-primitive");
  }
}

TEST_F(Tam, AFileIsSoundInAnyNumberOfEncodings) {
  const auto sound = [&](std::string_view text) {
    return machine_.sound_formats(read(text)->object_file({TamFormat::stirling}), {});
  };
  EXPECT_EQ(sound("CALL puteol\nHALT"), (Formats{TamFormat::classic, TamFormat::stirling}));
  EXPECT_EQ(sound("LOADL 7\nCALL putint\nHALT"), Formats{TamFormat::stirling});
  EXPECT_EQ(sound("CALL putint\nHALT"), Formats{});
  EXPECT_EQ(machine_.sound_formats("text", {}), Formats{});
}

}  // namespace
}  // namespace pauta::testing
