// Keeps a recursive parser within the nesting limit, and so every pass over its tree within the
// stack.
#pragma once

#include "support/diagnostics.h"

namespace pauta {

class Nesting {
 public:
  // One open construct. It is false if that is one too many: the limit has been reported, and the
  // parser must return without recursing.
  class [[nodiscard]] Level {
   public:
    Level(int& depth, bool allowed) : depth_(depth), allowed_(allowed) {}
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --depth_; }
    explicit operator bool() const { return allowed_; }

   private:
    int& depth_;
    bool allowed_;
  };

  // To be called once for each level that the user would count: a parenthesis, a block, a prefix
  // operator, a type within a type.
  Level enter(Span opener, Diagnostics& diagnostics);

 private:
  int depth_ = 0;
};

}  // namespace pauta
