// Checks a construct when its course file is read: that its pattern can be parsed beside the base's
// grammar, and that on every path its code takes operands of the right types and leaves the stack
// as it should.
#pragma once

#include "lang/oviedo/tree.h"

namespace pauta::oviedo {

// What T may be in a course, the narrowest first.
std::vector<TypeId> types_for(const Construct& construct, const Features& features);

// False after an error.
bool verify_construct(const Construct& construct, const Syntax& syntax, const Course& course,
                      Diagnostics& diagnostics);

}  // namespace pauta::oviedo
