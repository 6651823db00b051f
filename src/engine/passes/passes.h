// The passes over the IR. Each is in the file of its name, takes a tidy function and leaves it
// tidy; optimiser.cpp says in which order they run.
#pragma once

#include <functional>

#include "engine/ir/ir.h"

namespace pauta::engine {

// Folds constants, forwards copies, and reuses what a run of blocks has already computed or loaded.
void number_values(Function& function);

// Drops what computes a value that nothing uses, and computes the source of a move straight into
// its destination.
void remove_dead_code(Function& function);

// Makes a branch on a truth value test the comparison itself, and `and` and `or` two branches.
void fuse_branches(Function& function);

// The three above, which tidy up after most others.
void simplify(Function& function);

// Replaces calls of small functions by their code, which `body_of` supplies. False if there were
// none.
bool inline_calls(Function& function, const std::function<const Function&(FunctionId)>& body_of,
                  int stack_direction);

// Replaces one call, and leaves the function untidy.
void inline_call(Function& caller, BlockId block, std::size_t index, const Function& callee,
                 int stack_direction);

// Unfolds the recursion of a function without effects, where that lets it make fewer calls.
void reuse_calls(Function& function, FunctionId id, const Module& module);

// Works out the range of each integer, and drops the checks, traps and wrapping that it rules out.
void narrow_ranges(Function& function, const Module& module);

// Copies the test at the top of a loop to the end of its body, so that a turn takes one branch.
void rotate_loops(Function& function);

// Multiplies an index by the part of its scale that x86-64's address modes lack, so that accesses
// can share the product.
void split_scales(Function& function);

// Turns a branch that only chooses between two cheap values into a select, which can't be
// mispredicted.
void make_selects(Function& function);

// Hands a value that one turn of a loop stores, and the next loads, over in a register.
void carry_stores(Function& function);

// Leaves constants only as the second operand of integer operations, and in moves and calls.
void legalise(Function& function);

// Moves what doesn't change in a loop to before it.
void hoist_invariants(Function& function);

// Stops wrapping a result of which only the low 16 bits are used, or that is checked at once.
// Afterwards a register may hold more than 16 bits, so this comes last.
void defer_wrapping(Function& function);

}  // namespace pauta::engine
