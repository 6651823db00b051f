// What the page shows as the user types: the diagnostics, the listing, and the templates that tie
// each instruction to the source.
#pragma once

#include "bridge/work.h"

namespace pauta::web {

Json translate(const Work& work);

}  // namespace pauta::web
