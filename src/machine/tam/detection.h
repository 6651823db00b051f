// Tells an object file's encoding from its content, by reading it in each and comparing the faults.
//
// A fault that two readings share is the file's own, and says nothing about its encoding. So a
// reading is ruled out only by one that has some of its faults and no others, and the output of a
// faulty compiler can still be opened.
#pragma once

#include <span>
#include <vector>

#include "machine/tam/encoding.h"
#include "machine/tam/primitive_table.h"

namespace pauta::tam {

// Nothing, with an error, if the content leaves readings that differ in meaning.
std::optional<TamFormat> detect_format(std::span<const Fields> file,
                                       const PrimitiveTable& primitives, Diagnostics& diagnostics);

// The encodings that the content allows, and in which the code has no fault.
std::vector<TamFormat> faultless_formats(std::span<const Fields> file,
                                         const PrimitiveTable& primitives);

}  // namespace pauta::tam
