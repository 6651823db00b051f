// One use of a construct as a node, given what fills its holes.
#pragma once

#include <functional>

#include "course/matcher.h"
#include "lang/triangle/drills/forms.h"

namespace pauta::triangle::drills {

// What every use of the construct has, or what only those in some `situation` have.
Feature feature_of(const Construct& construct, std::string_view situation = {});

// `fill` is called for each hole in the order of the text, with the value that the match has for
// it. An empty `sort` makes a command.
Node construct_form(const Construct& construct, const Match& match, const std::string& sort,
                    const std::function<Node(const Hole&, std::uint32_t)>& fill);

// Commands for a hole. Compilers disagree on where a sequence may stand, so they are a block unless
// the hole surely takes a sequence.
Node body_form(const Construct& construct, const Hole& hole, Nodes body, bool takes_sequence);

}  // namespace pauta::triangle::drills
