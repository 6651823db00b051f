// A use of a construct as a node, written from its pattern.
#pragma once

#include <functional>

#include "course/matcher.h"
#include "lang/oviedo/drills/draft.h"

namespace pauta::oviedo::drills {

// Gives what stands in a hole, from the value that the match has for it. For a hole of statements,
// that is a list.
using HoleFiller = std::function<Node(const Hole&, std::uint32_t)>;

// `generic` is the sort that T stands for.
Node use_of(const Construct& construct, const Match& match, const std::string& generic,
            const Draft& draft, const HoleFiller& fill);

// The sort of generated expressions that a hole of this sort takes.
std::string sort_for(Sort sort, const std::string& generic);
// What T can stand for, the ints first. For a construct without T, that is only the ints.
std::vector<std::string> generic_sorts(const Construct& construct, const Features& features);

// Whether its own code writes, reads or halts; and whether it changes no variable either.
bool has_input_or_output(const Construct& construct);
bool is_pure(const Construct& construct);
// Whether its code has a loop.
bool jumps_back(const Construct& construct);

}  // namespace pauta::oviedo::drills
