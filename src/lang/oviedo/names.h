// Gives each distinct name of a program a small number, so that every later phase compares and
// looks up names by index.
#pragma once

#include <vector>

#include "support/name_table.h"

namespace pauta::oviedo {

class Names : public NameTable {
 public:
  // A name in text that a syntax error made the parser skip may have been defined there, so
  // nobody should call it undefined.
  void doubt(NameId name) {
    if (name >= doubtful_.size()) doubtful_.resize(name + 1);
    doubtful_[name] = true;
  }
  bool is_doubtful(NameId name) const { return name < doubtful_.size() && doubtful_[name]; }

 private:
  std::vector<bool> doubtful_;
};

}  // namespace pauta::oviedo
