// `pauta compare`, on the output that the user has pasted.
#pragma once

#include <string_view>

#include "bridge/work.h"

namespace pauta::web {

Json compare(const Work& work, std::string_view theirs);

}  // namespace pauta::web
