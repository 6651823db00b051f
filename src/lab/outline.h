// A compiled program seen from its templates: which instructions each use of a template emitted,
// and which statement it belongs to.
#pragma once

#include <vector>

#include "machine/common/program.h"

namespace pauta::lab {

class Outline {
 public:
  explicit Outline(const Program& program);

  // With what the templates within it emitted; empty if that is nothing.
  CodeRange code_of(OriginId use) const { return uses_[use].code; }
  // The innermost statement or definition around a use, which may be the use itself.
  OriginId statement_of(OriginId use) const { return uses_[use].statement; }
  OriginId statement_at(CodeAddress address) const { return statement_of(origins_.id_of(address)); }
  int depth_of(OriginId use) const { return uses_[use].depth; }
  std::vector<OriginId> children_of(OriginId use) const;
  // The innermost use around both.
  OriginId around(OriginId a, OriginId b) const;

 private:
  struct Use {
    CodeRange code{0, 0};
    OriginId statement = 0;
    int depth = 0;
  };

  const Origins& origins_;
  std::vector<Use> uses_;
};

}  // namespace pauta::lab
