// Puts a repair into words: a sentence on the cause for the reader, and a few words without this
// program's names and numbers, by which the same cause is known in another program.
#pragma once

#include <set>
#include <string>

#include "lab/compare/repairs.h"

namespace pauta::lab {

// Each is one way in which their instructions differ: "le where the template has lt".
using Edits = std::set<std::string>;

struct Wording {
  Edits edits;
  std::string sentence;
};

inline constexpr const char* no_code = "no code";
inline constexpr const char* no_code_for_a_part = "no code for a part";
inline constexpr const char* address_for_value = "an address for a value";
inline constexpr const char* index_stays_counted = "an index stays in the count of the frame";
inline constexpr const char* other_instructions = "other instructions";
inline constexpr const char* in_place_of = " where the template has ";
inline constexpr const char* another_order = "another order";

// Whether both sides of the rows have the same instructions, in another order.
bool is_permutation(const Alignment& alignment, const Indices& rows);
// Whether the rows are conversions, and each of theirs goes from the result of ours to its operand.
bool converts_backwards(const Alignment& alignment, const Indices& rows);
// `rows` belong to `use`.
Edits edits_in(const Alignment& alignment, OriginId use, const Indices& rows);
std::string key_of(const Edits& edits);
Wording word_rows(const Alignment& alignment, OriginId use, const Indices& rows);
// For a command of a register machine. `essential` are the rows of `repair` that matter. The
// sentence is empty if its code is too unlike ours to say what is wrong with it.
Wording word_command(const Alignment& alignment, const Homes& homes, const Repair& repair,
                     const Indices& essential);

std::string about_order(const Alignment& alignment, OriginId use, const Indices& rows);
// The edit for a variable that is looked for in the wrong place.
std::string misplacement_in(const Region& region);
bool is_misplacement(const Edits& edits);
// "address 7", "BP-2", "%rbx".
std::string name_of(const Place& place, const MachineKind& machine);

}  // namespace pauta::lab
