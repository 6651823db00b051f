// A BPL program. Nothing nests but one command in an `if`, and a name's letters give its kind.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <variant>
#include <vector>

#include "support/source.h"

namespace pauta::bpl {

// ci, vi, vr, va, pi and pa.
enum class Kind : std::uint8_t { constant, var, reg, vet, int_parameter, array_parameter };

constexpr bool is_array(Kind kind) { return kind == Kind::vet || kind == Kind::array_parameter; }
constexpr bool is_parameter(Kind kind) {
  return kind == Kind::int_parameter || kind == Kind::array_parameter;
}

// A name or a constant, where it is written.
struct Term {
  Kind kind = Kind::constant;
  // The N of a name, or a constant's value.
  std::int32_t number = 0;
  Span span;
};

struct FunctionName {
  std::int32_t number = 0;
  Span span;
};

enum class Arithmetic : std::uint8_t { add, subtract, multiply, divide };
enum class Relation : std::uint8_t { eq, ne, lt, le, gt, ge };

struct Assignment {
  Term target;
  Term value;
};
struct Operation {
  Term target;
  Term left;
  Arithmetic arithmetic = Arithmetic::add;
  Term right;
};
struct Call {
  Term target;
  FunctionName function;
  std::vector<Term> arguments;
};
struct Get {
  Term array;
  Term index;
  Term target;
};
struct Set {
  Term array;
  Term index;
  Term value;
};
struct Return {
  Term value;
};

struct Command;
// `if value` is `if value ne ci0`.
struct If {
  Term left;
  Relation relation = Relation::ne;
  Term right;
  bool compares = false;
  // The language allows one command.
  std::vector<Command> body;
};

struct Command {
  Span span;
  std::variant<Assignment, Operation, Call, Get, Set, Return, If> form;
};

struct Local {
  Term name;
  // Of a vet, in elements.
  Term size{Kind::constant, 1};
};

struct Function {
  FunctionName name;
  // Its first line, and all of it.
  Span header;
  Span span;
  std::vector<Term> parameters;
  std::vector<Local> locals;
  std::deque<Command> commands;
};

using Tree = std::vector<Function>;

// The number of the function that each of its calls names.
std::vector<std::int32_t> callees_of(const Function& function);

}  // namespace pauta::bpl
