// What the TAM and x86-64 monitors show a debugger: frames, variables and their writers.
#include <gtest/gtest.h>

#include <algorithm>

#include "lab/load.h"

namespace pauta {
namespace {

// A program that has been run to the start of one of its lines.
class Paused {
 public:
  Paused(const std::string& name, std::string_view text, int line, const std::string& call = {})
      : program_(lab::load(name, text, {}, diagnostics_).program),
        monitor(program_->watch({{}, call}, console_, diagnostics_)) {
    while (line_of(monitor->next()) != line && monitor->run(1).kind == Stop::Kind::out_of_steps) {
    }
  }

  Cell cell(std::size_t frame, std::string_view name) const {
    const Symbols& symbols = program_->symbols;
    std::vector<Variable> visible = symbols.globals;
    if (const Routine* routine = symbols.routine_at(monitor->frames().at(frame).at)) {
      visible = routine->locals;
      visible.insert(visible.end(), routine->parameters.begin(), routine->parameters.end());
    }
    const auto found = std::find_if(visible.begin(), visible.end(),
                                    [&](const Variable& each) { return each.name == name; });
    const DataAddress address = monitor->locate(*found, frame).value_or(INT64_MAX);
    return monitor->read(address, symbols.types[0].size).value_or(Cell{-999});
  }

  std::vector<std::string> links(std::size_t frame) const {
    std::vector<std::string> names;
    for (const Slot& slot : monitor->slots(frame)) {
      if (slot.role == Slot::Role::link) names.push_back(slot.name);
    }
    return names;
  }

  int line_of(CodeAddress at) const {
    return program_->source.line_of(program_->origins.of(at).span.begin);
  }

 private:
  Diagnostics diagnostics_;
  Console console_;
  std::unique_ptr<Program> program_;

 public:
  std::unique_ptr<Monitor> monitor;
};

TEST(MonitorView, TamFollowsReferencesAndKnowsWriters) {
  const Paused run("a.tri",
                   "let var g: Integer;\n"
                   "proc p(var r: Integer, v: Integer) ~ let var unset: Char in begin\n"
                   "r := v + 1;\n"
                   "puteol() end\n"
                   "in p(var g, 6)",
                   4);
  EXPECT_EQ(run.monitor->depth(), 1U);
  EXPECT_EQ(run.cell(0, "v").bits, 6);
  EXPECT_EQ(run.cell(0, "r").bits, 7);
  EXPECT_FALSE(run.cell(0, "unset").set);
  EXPECT_EQ(run.line_of(run.cell(1, "g").writer.value_or(0)), 3);
  EXPECT_EQ(run.links(0),
            (std::vector<std::string>{"static link", "dynamic link", "return address"}));
}

TEST(MonitorView, X86FindsACallersRegistersWhereTheyAreSaved) {
  const Paused run("a.bpl",
                   "function f1 pi1\ndef\nreg vr1\nreg vr2\nenddef\n"
                   "vr1 = ci-2\n"
                   "return pi1\nend\n"
                   "function f2 pi1 pa2\ndef\nreg vr1\nenddef\n"
                   "vr1 = ci9\n"
                   "vr1 = call f1 ci3\nreturn vr1\nend\n",
                   7, "f2 5 [8]");
  EXPECT_EQ(run.cell(0, "pi1").bits, 3);
  EXPECT_EQ(run.cell(0, "vr1").bits, -2);
  EXPECT_FALSE(run.cell(0, "vr2").set);
  EXPECT_EQ(run.cell(1, "pi1").bits, 5);
  EXPECT_EQ(run.cell(1, "pa2").bits, 8);
  EXPECT_EQ(run.cell(1, "vr1").bits, 9);
  EXPECT_EQ(run.line_of(run.cell(1, "vr1").writer.value_or(0)), 13);
  EXPECT_EQ(run.links(0),
            (std::vector<std::string>{"saved %r12", "saved %rbx", "saved %rbp", "return address"}));
}

TEST(MonitorView, ACloneStaysWhereItWasMade) {
  const Paused run("a.tri", "let var g: Integer in begin g := 1;\ng := 2 end", 2);
  const std::unique_ptr<Monitor> checkpoint = run.monitor->clone();
  EXPECT_EQ(run.monitor->run(100).kind, Stop::Kind::halted);
  EXPECT_EQ(checkpoint->read(0, 1).value_or(Cell{}).bits, 1);
}

}  // namespace
}  // namespace pauta
