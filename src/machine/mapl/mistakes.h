// The mistakes that the verifier and the monitor find in operands and accesses, each worded once,
// with its fix where the pattern is plain.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "machine/mapl/program.h"

namespace pauta::mapl {

// A value on the stack.
struct Pushed {
  Kind kind = Kind::integer;
  CodeAddress by = 0;
};

// "a character", "an integer".
std::string_view a_value_of(Kind kind);
// Nothing for an array or a record.
std::optional<Kind> kind_of(const DataType& type);
DataType::Kind data_kind_of(Kind kind);

namespace mistakes {

// `got` are the topmost values, the deeper one first, and may be too few.
Fault wrong_operands(const Program& program, CodeAddress at, std::span<const Pushed> got);
Fault address_as_integer(const Program& program, CodeAddress at, CodeAddress pushed_by);
Fault two_addresses_added();
// `where` completes "is still on the stack ...".
Fault left_over(const Program& program, Pushed value, std::string_view where);

// These three are about the load or store `at`. `what` is "'v[2]'" or "the variable at address 6".
Fault wrong_access_type(const Program& program, CodeAddress at, std::string_view what, Kind held);
Fault access_inside(const Program& program, CodeAddress at, std::string_view what, int bytes_in);
// `place` completes "'loadi' reads ...".
Fault stray_access(const Program& program, CodeAddress at, std::string_view place,
                   std::string hint);
Fault address_stored(const Program& program, std::string_view what, CodeAddress pushed_by);

}  // namespace mistakes

// "'pushi 2' (line 14)".
std::string cite(const Program& program, CodeAddress at);
// "BP+4", "BP-2".
std::string frame_place(int offset);
// What a load or a store moves.
Kind kind_moved_by(Op op);

}  // namespace pauta::mapl
