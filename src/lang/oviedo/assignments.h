// The rules of assignment: of a simple value, and the forms that features add.
#pragma once

#include <set>

#include "lang/oviedo/typing.h"

namespace pauta::oviedo {

class Assignments {
 public:
  Assignments(Tree& tree, Typing& typing, Diagnostics& diagnostics)
      : tree_(tree), typing_(typing), diagnostics_(diagnostics) {}

  void check(const Assignment& assignment, Span span);
  void check(const ParallelAssignment& assignment, Span span);
  void check(const ChainedAssignment& assignment, Span span);
  void check(const Destructuring& assignment, Span span);

 private:
  bool check_target(ExprId target);
  void check_value(ExprId value, ExprId target);
  void check_list(ExprId list, TypeId wanted);
  bool check_whole(const Assignment& assignment);
  bool is_same_shape(TypeId a, TypeId b);

  Tree& tree_;
  Typing& typing_;
  Diagnostics& diagnostics_;
  // Named structs can share parts, so a pair is compared once.
  std::set<std::pair<TypeId, TypeId>> alike_;
  // Several names may share one initialiser, whose errors are reported once.
  std::optional<ExprId> last_value_;
};

// A one-dimensional array of char, which the feature char-arrays takes as a whole.
bool is_text(const Tree& tree, ExprId e);

}  // namespace pauta::oviedo
