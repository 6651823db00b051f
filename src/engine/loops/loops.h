// The passes over innermost loops, which only native code gets. Each is in the file of its name,
// takes a tidy function and leaves it tidy.
//
// All but the first take legal code whose loops test at the bottom. They add arithmetic that may
// need more than 16 bits, so no pass that folds constants or works out ranges may follow them.
#pragma once

#include "engine/ir/ir.h"

namespace pauta::engine {

// Writes out each turn of a short loop of known length that lies within another. False if there was
// none.
bool unroll_loops(Function& function);

// Checks an index that moves with the counter once, before the loop, for its first and last turn.
void hoist_checks(Function& function, const Module& module);

// Keeps in a register what each turn loads from, and perhaps stores to, the same address.
void promote_cells(Function& function);

// Does all turns but the last several at a time, in vectors of `vector_bytes`.
void vectorise(Function& function, int vector_bytes);

// Steps an index along with the counter, instead of computing it in each turn.
void reduce_strength(Function& function);

}  // namespace pauta::engine
