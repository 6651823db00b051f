// The ways in which code breaks the calling convention or its own frame. The verifier and the
// monitor find the same ones, and say the same about them.
#pragma once

#include "machine/x86/program.h"

namespace pauta::x86 {

// Why a value must not be relied on. Moving such a value is harmless; using it is not.
struct Taint {
  enum class Kind : std::uint8_t {
    none,
    unset,
    clobbered,   // it was in the caller-saved register `of` during the call at `cause`
    overlapped,  // its slot was overwritten by a wider store to the one below, at `cause`
    callers,     // it is what the callee-saved register `of` held on entry
  };

  Kind kind = Kind::unset;
  Register of = Register::none;
  CodeAddress cause = 0;

  friend bool operator==(const Taint&, const Taint&) = default;
};
inline constexpr Taint untainted{Taint::Kind::none};

// `what` is the operand that is used, as the user should read it.
Fault tainted_use(const Program& program, const std::string& what, const Taint& taint);
Fault unset_flags();
Fault not_restored(Register r);
// `pushed` is the bytes between the return address and %rsp.
Fault misaligned_call(std::int64_t pushed);
Fault unbalanced_return(std::int64_t pushed);
// `below` is how far under %rsp the access is.
Fault below_the_frame(const std::string& what, std::int64_t below);
Fault lost_in_call(std::int64_t below);
Fault above_the_frame(const std::string& what);
// `saved` is none for the return address.
Fault overwritten_link(const std::string& what, Register saved);

// A C compiler that can see the callee aligns the stack only as far as that needs.
bool needs_alignment(const Program& program, const Instruction& call);

}  // namespace pauta::x86
