// Checks on the holes of a construct that every language makes, once it has read the construct.
#pragma once

#include <functional>
#include <string_view>

#include "course/construct.h"

namespace pauta {

// Of each hole whose statements the code never runs, or whose expression it never works out.
void warn_of_unused_holes(const Construct& construct, Diagnostics& diagnostics);

// False, with an error, if a hole would take in the token that follows it, as `a` does with the
// '[' of `a [`. `continues` says whether the language goes on reading a hole at a token.
bool keeps_its_tokens(const Construct& construct,
                      const std::function<bool(const Hole&, std::string_view)>& continues,
                      Diagnostics& diagnostics);

}  // namespace pauta
