#include "machine/x86/violations.h"

#include <fmt/core.h>

namespace pauta::x86 {

Fault tainted_use(const Program& program, const std::string& what, const Taint& taint) {
  const int line = program.source.line_of(program.origins.of(taint.cause).span.begin);
  if (taint.kind == Taint::Kind::overlapped) {
    return {"overlapping-slots"_code,
            fmt::format("{} comes from a slot that the store on line {} ran over", what, line),
            "an int takes 4 bytes and movl; a pointer takes 8 bytes and movq"};
  }
  if (taint.kind == Taint::Kind::clobbered) {
    return {"caller-saved"_code,
            fmt::format("{} relies on what {} held before the call on line {}", what,
                        name_of(taint.of), line),
            fmt::format("a callee may change {}: save it in the frame before the call, and "
                        "restore it after",
                        name_of(taint.of))};
  }
  return {"unset-value"_code, fmt::format("{} is used, but its value was never set", what),
          taint.of == Register::none
              ? "it comes from a slot that nothing has written; check the offsets"
              : fmt::format("it is whatever {} happened to hold", name_of(taint.of))};
}

Fault unset_flags() {
  return {"unset-value"_code, "this tests the flags, but nothing has set them",
          "compare first; mov sets no flags, and a call may change them"};
}

Fault not_restored(Register r) {
  return {"callee-saved"_code,
          fmt::format("this returns without restoring {}, which belongs to the caller", name_of(r)),
          r == Register::rbp ? "start with pushq %rbp, and end with leave"
                             : "save all 64 bits on entry, and restore them before every ret"};
}

Fault misaligned_call(std::int64_t pushed) {
  const std::int64_t lacking = (8 - pushed) & (stack_alignment - 1);
  return {"stack-alignment"_code, "%rsp is not a multiple of 16 at this call",
          fmt::format("make the frame {} bytes larger", lacking)};
}

Fault unbalanced_return(std::int64_t pushed) {
  return {"stack-height"_code,
          fmt::format("at this ret, %rsp is {} bytes {} the return address", std::abs(pushed),
                      pushed > 0 ? "below" : "above"),
          pushed > 0 ? "a 'leave' or 'pop' is missing" : "more was popped than was pushed"};
}

Fault below_the_frame(const std::string& what, std::int64_t below) {
  return {"outside-frame"_code,
          fmt::format("{} is {} bytes below %rsp, outside the frame", what, below),
          "subtract the whole frame's size from %rsp"};
}

Fault lost_in_call(std::int64_t below) {
  return {"outside-frame"_code,
          fmt::format("this call overwrites a slot that lies {} bytes below %rsp", below),
          "subtract the whole frame's size from %rsp"};
}

Fault above_the_frame(const std::string& what) {
  return {
      "outside-frame"_code, fmt::format("{} is in the caller's frame", what),
      "locals lie at negative offsets from %rbp, and an array runs upwards from its first element"};
}

Fault overwritten_link(const std::string& what, Register saved) {
  return {"link-data"_code,
          fmt::format("the store to {} overwrites the {}", what,
                      saved == Register::none ? "return address" : "saved " + name_of(saved)),
          "two slots overlap, or an index is past its array"};
}

bool needs_alignment(const Program& program, const Instruction& call) {
  return !program.from_c_compiler || call.source.kind != Operand::Kind::label;
}

}  // namespace pauta::x86
