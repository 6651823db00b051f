// What a program is compiled for. It decides which errors stand in the way, never what the program
// means.
#pragma once

#include <string>

namespace pauta {

struct Purpose {
  // False if the code will only be read, so that it needs no place to start at.
  bool runs = true;
  // In a language whose programs are sets of functions, the call that will be run, if any. Errors
  // with no bearing on it are only warnings.
  std::string call;
};

}  // namespace pauta
