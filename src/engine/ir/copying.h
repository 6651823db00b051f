// Copies a part of a function, for the passes that unroll a loop or keep two versions of it.
#pragma once

#include <vector>

#include "engine/ir/ir.h"

namespace pauta::engine {

// Adds a copy of `blocks`, which are in increasing order, and returns the id of the first; the
// others follow it. Jumps among them lead to the copies. A register that they assign gets a new
// name unless it is in `shared`, which is in increasing order too.
BlockId copy_blocks(Function& function, const std::vector<BlockId>& blocks,
                    const std::vector<Reg>& shared);

// Makes a block's jumps to `from` lead to `to`.
void redirect(Block& block, BlockId from, BlockId to);

}  // namespace pauta::engine
