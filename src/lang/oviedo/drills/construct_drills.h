// The tests of a construct, grown from its pattern and its examples. Only those are kept that end
// and do nothing undefined when pauta compiles them.
#pragma once

#include "lang/oviedo/drills/syllabus.h"

namespace pauta::oviedo::drills {

// The first shows whether a compiler has the construct at all.
Tests drills_of(const Construct& construct, const OviedoSyllabus& syllabus);
// For each hole of an expression, a use with something else in it.
std::vector<Rule> rules_of(const Construct& construct, const OviedoSyllabus& syllabus);

}  // namespace pauta::oviedo::drills
