// The uses of a construct that its drills are grown from: its examples, and uses that are made up
// from its pattern.
#pragma once

#include <array>
#include <functional>

#include "course/course.h"
#include "lang/triangle/drills/forms.h"

namespace pauta::triangle::drills {

// The values that i, j and k have at first.
using Start = std::array<int, 3>;
inline constexpr Start usual_start = {2, 3, 5};

// A whole program, which declares and sets i, j and k, and prints them after the example.
std::string program_around(const Course& course, std::string_view example);

// Where a use is put, and what is added to it.
struct Setting {
  // What stands for i, j and k.
  std::vector<Vname> variables;
  // Declares one more variable around the use.
  std::function<Vname(const Shape&)> declare;
  // If set, it gives more commands for each of the construct's bodies. They may read the names that
  // the construct declares, and must change nothing that the use reads.
  std::function<Nodes(const std::vector<Vname>& names)> addition;
  // If set, it gives another expression of the same value for each of the construct's operands.
  std::function<Node(Node)> operand;
};

// It gives the same commands in any setting, but may not end or compile in all of them.
using Use = std::function<Nodes(const Setting&)>;

// Those of the examples come first. They refer to `course`.
std::vector<Use> uses_of(const Construct& construct, const Course& course);

// A use made from the pattern, with one hole filled against its rule. Nothing if it has no rule.
std::optional<Use> misuse_of(const Construct& construct, const Course& course, const Hole& hole);
// The same use, with no mistake.
Use plain_use_of(const Construct& construct, const Course& course);

}  // namespace pauta::triangle::drills
