// The body of a loop as operations on vectors, in which each lane does one turn. Integer lanes have
// 16 bits, and a mask is an integer lane that is -1 or 0.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/ir/types.h"

namespace pauta::engine {

// The index of the instruction that computes a vector.
using VectorId = std::uint32_t;
inline constexpr VectorId no_vector = UINT32_MAX;

enum class LaneOp : std::uint8_t {
  constant,   // `number` in each lane
  input,      // the input with the index `number` in each lane
  turn,       // how many turns came before the lane's own
  carried,    // the value of an Accumulator
  load,       // each lane's own element
  broadcast,  // one element in each lane
  add,
  sub,
  mul,
  div,            // of reals
  mul_high,       // (a * b) >> 16
  add_saturated,  // a result past 16 bits becomes the nearest that fits
  sub_saturated,
  min,
  max,
  shift_right,  // a >> number
  bit_and,
  bit_or,
  bit_xor,
  equal,  // these three give masks
  greater,
  at_least,  // of reals
  select,    // the mask c ? a : b
  to_real,
  to_integer,
};

// The memory of the first turn is `offset` units from the start of a stream.
struct Element {
  std::uint32_t stream = 0;
  std::int32_t offset = 0;
  Width width = Width::integer;
};

struct LaneInstr {
  LaneOp op = LaneOp::constant;
  // Of the result.
  Type type = Type::integer;
  VectorId a = no_vector;
  VectorId b = no_vector;
  VectorId c = no_vector;
  std::int32_t number = 0;
  Element element;
};

struct LaneStore {
  Element element;
  VectorId value = no_vector;
  // The lanes that store; all, if there is none.
  VectorId mask = no_vector;
};

// A vector that passes from each round to the next.
struct Accumulator {
  VectorId start = no_vector;
  VectorId value = no_vector;
  VectorId next = no_vector;
  // What joins its lanes into a result of the loop, if it gives one: add, min or max.
  std::optional<LaneOp> join;
};

// A round does `lanes` turns, or what is left of them. It loads and computes everything first, and
// stores only if no lane fails. After a failure no more rounds run.
//
// Op::vector_loop takes the number of turns to do, then the start of each stream, then the inputs.
// It gives the number of turns that were done, then the result of each accumulator that has one.
struct VectorLoop {
  // Each takes one of the CPU's registers.
  static constexpr std::size_t most_streams = 9;
  static constexpr std::size_t most_accumulators = 6;

  int lanes = 0;
  // Each turn's elements lie just below those of the turn before.
  bool descends = false;
  // For each stream, whether it starts from the frame's base.
  std::vector<bool> streams_in_frame;
  std::vector<LaneInstr> code;
  VectorId failed = no_vector;
  std::vector<LaneStore> stores;
  std::vector<Accumulator> accumulators;
};

}  // namespace pauta::engine
