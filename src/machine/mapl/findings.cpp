#include "machine/mapl/findings.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "machine/common/describe.h"
#include "machine/common/parts.h"
#include "machine/mapl/verifier.h"
#include "support/text.h"

namespace pauta::mapl {
namespace {

// An index whose code ends in `pushi` is a literal.
void report_constant_indices(const Program& program, Diagnostics& diagnostics) {
  for (const Indexing& indexing : program.symbols.indexings) {
    const Instruction& last = program.code[indexing.index_ready - 1];
    if (last.op != Op::pushi || diagnostics.full()) continue;
    if (const auto fault = judge_index(program, indexing, last.operand)) {
      diagnostics.error(fault->code, indexing.whole, fault->message, fault->hint);
    }
  }
}

void report_unportable_text(const Source& source, Diagnostics& diagnostics) {
  const auto report = [&](std::optional<Span> span, std::string_view what, std::string hint) {
    diagnostics.warning("textvm-text"_code, span,
                        fmt::format("TextVM may refuse this file: {}", what), std::move(hint));
  };
  if (source.encoding() == Encoding::utf16_little || source.encoding() == Encoding::utf16_big) {
    report({}, "it is saved as UTF-16", "save it as UTF-8; PowerShell's '>' writes UTF-16");
  }
  if (source.had_ctrl_z()) report({}, "it ends with a Ctrl-Z", "remove that last character");
  char closer = '\0';
  for (std::string_view rest = source.text(); !rest.empty();) {
    const auto begin = static_cast<std::uint32_t>(source.text().size() - rest.size());
    const char32_t character = take_character(rest);
    if (closer != '\0') {
      if (character == static_cast<char32_t>(closer)) closer = '\0';
    } else if (character == '\'' || character == '"') {
      closer = character == '"' ? '"' : '\n';
    } else if (character >= 0x80 && is_space(character)) {
      const auto end = static_cast<std::uint32_t>(source.text().size() - rest.size());
      return report(Span{begin, end},
                    fmt::format("it has a no-break or typographic space (U+{:04X})",
                                static_cast<unsigned>(character)),
                    "use plain spaces, here and further on");
    }
  }
}

// Whether a label that nothing jumps to stands where the `top:` of a `while` would, and is named
// like one.
bool heads_a_broken_loop(const Program& program, const LabelInfo& label) {
  const std::string name = to_lower(label.name);
  const auto mentions = [&](std::string_view word) { return name.find(word) != std::string::npos; };
  const bool loop =
      name.starts_with("top") || mentions("while") || mentions("loop") || mentions("bucle");
  if (!loop || mentions("end") || mentions("fin") || mentions("body")) return false;
  constexpr CodeAddress longest_condition = 200;
  for (CodeAddress at = label.address;
       at < std::min(program.size(), label.address + longest_condition); ++at) {
    const Op op = program.code[at].op;
    if (op == Op::jz) {
      const CodeAddress end = program.target(program.code[at]);
      return end > at && !is_jump(program.code[end - 1].op);
    }
    // A condition ends in its jump, and nothing in it ends a statement.
    if (info(op).pushes.count == 0 && op != Op::call) break;
  }
  return false;
}

void report_labels(const Program& program, const Signatures& signatures, Diagnostics& diagnostics) {
  std::vector<bool> used(program.labels.size()), targeted(program.size() + 1);
  for (const Instruction& instruction : program.code) {
    if (info(instruction.op).operand != Operand::label) continue;
    used[static_cast<std::size_t>(instruction.label())] = true;
    targeted[program.target(instruction)] = true;
  }
  for (std::size_t i = 0; i < used.size() && !diagnostics.overflowed(Severity::note); ++i) {
    if (used[i]) continue;
    const LabelInfo& label = program.labels[i];
    const bool idle = label.address < program.size() && !targeted[label.address];
    if (idle && label.name == "main" && signatures.owner[label.address] != Signatures::top_level) {
      diagnostics.warning("main-not-called"_code, label.definition, "nothing calls 'main'",
                          "start the program with 'call main' and 'halt'");
    } else if (idle && heads_a_broken_loop(program, label)) {
      diagnostics.warning("loop-never-repeats"_code, label.definition,
                          fmt::format("nothing jumps back to '{}', so this loop runs once at most",
                                      excerpt(label.name)),
                          "a loop's body ends with a 'jmp' to its condition");
    } else {
      diagnostics.note("unused-label"_code, label.definition,
                       fmt::format("nothing calls or jumps to '{}'", excerpt(label.name)));
    }
  }
}

void report_function_directives(const Program& program, Diagnostics& diagnostics) {
  if (program.function_directives.empty()) return;
  std::unordered_set<std::string_view> labels, declared;
  for (const LabelInfo& label : program.labels) labels.insert(label.name);
  for (const FunctionDirective& directive : program.function_directives) {
    declared.insert(directive.name);
    if (labels.contains(directive.name) || diagnostics.overflowed(Severity::warning)) continue;
    diagnostics.warning(
        "func-without-label"_code, directive.span,
        fmt::format("#func declares '{}', but no label has that name", excerpt(directive.name)),
        "names are case-sensitive");
  }
  for (const Routine& routine : program.symbols.routines) {
    if (declared.contains(routine.name)) continue;
    diagnostics.note(
        "label-without-func"_code, routine.declaration,
        fmt::format("other functions have a #func, but '{}' has none", excerpt(routine.name)));
  }
}

void report_dead_code(const Program& program, const Signatures& signatures,
                      Diagnostics& diagnostics) {
  const auto is_dead = [&](CodeAddress at) {
    return at < program.size() && signatures.owner[at] == Signatures::nobody;
  };
  for (CodeAddress at = 0; at < program.size(); ++at) {
    const CodeAddress first = at;
    while (is_dead(at)) ++at;
    // The template of `if` itself leaves a `jmp` after a `return`.
    if (at == first || (at == first + 1 && program.code[first].op == Op::jmp)) continue;
    diagnostics.note(
        "dead-code"_code, program.origins.of(first).span,
        at == first + 1
            ? "no path reaches this instruction"
            : fmt::format("no path reaches the {} instructions from here on", at - first));
  }
}

void report_functions_that_halt(const Program& program, const Verification& verification,
                                Diagnostics& diagnostics) {
  std::vector<bool> suppressed(verification.signatures.all.size());
  for (const Defect& defect : verification.defects) {
    if (defect.what.code == "missing-ret"_code)
      suppressed[verification.signatures.owner[defect.at]] = true;
  }
  for (std::size_t i = 0; i < suppressed.size(); ++i) {
    const Signature& function = verification.signatures.all[i];
    if (function.routine == nullptr || function.returns || suppressed[i]) continue;
    diagnostics.warning("missing-ret"_code, program.origins.of(function.entry).span,
                        fmt::format("'{}' is called, but has no 'ret'", excerpt(function.name)),
                        "end the function with 'ret', and put 'halt' after its call");
  }
}

}  // namespace

void report_static_findings(const Program& program, Diagnostics& diagnostics) {
  if (program.compiled) return report_constant_indices(program, diagnostics);
  report_unportable_text(program.source, diagnostics);
  const Verification verification = verify_code(program);
  for (const Defect& defect : verification.defects) {
    if (diagnostics.full()) break;
    diagnostics.add(describe(program, Severity::error, defect.what, defect.at));
  }
  report_functions_that_halt(program, verification, diagnostics);
  report_function_directives(program, diagnostics);
  report_labels(program, verification.signatures, diagnostics);
  report_dead_code(program, verification.signatures, diagnostics);
}

}  // namespace pauta::mapl
