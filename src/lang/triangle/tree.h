// A Triangle program as the parser builds it and the checker decorates it. The parser limits its
// depth, so every pass may recurse.
#pragma once

#include <deque>
#include <optional>
#include <variant>
#include <vector>

#include "course/matcher.h"
#include "lang/triangle/entity.h"

namespace pauta::triangle {

struct Expression;
struct Command;
struct Declaration;
struct TypeDenoter;

using Declarations = std::vector<Declaration*>;

// A use of a name.
struct Name {
  Span span;
  const Entity* entity = nullptr;
};

template <class Part>
struct Field {
  Span name;
  Part* part = nullptr;
};

struct NamedType {
  Span name;
};
struct ArrayType {
  tam::Word length = 0;
  TypeDenoter* element = nullptr;
};
struct RecordType {
  std::vector<Field<TypeDenoter>> fields;
};
struct TypeDenoter {
  Span span;
  std::variant<NamedType, ArrayType, RecordType> form;
};

// `.field` or `[index]`.
struct Selector {
  Span span;
  // Null for a field, whose span is its name.
  Expression* index = nullptr;
  // The record or array that it selects from.
  TypeId from = unknown_type;
  tam::Word field_offset = 0;
};

struct Vname {
  Name base;
  std::vector<Selector> selectors;

  Span span() const {
    return selectors.empty() ? base.span : cover(base.span, selectors.back().span);
  }
};

struct Actual {
  Span span;
  Passing passing = Passing::value;
  // A Vname, unless it is passed by value.
  Expression* argument = nullptr;
};

struct Call {
  Name routine;
  std::vector<Actual> actuals;
};

template <class Body>
struct Let {
  Declarations declarations;
  Body* body = nullptr;
};

template <class Body>
struct If {
  Expression* condition = nullptr;
  Body* first = nullptr;
  Body* second = nullptr;
};

// What stands in a hole of a construct: an expression, a command, or a new name.
struct Filling {
  Span span;
  Expression* expression = nullptr;
  Command* command = nullptr;
  Entity* entity = nullptr;
};

// A use of one of the course's constructs.
struct ConstructUse {
  const Construct* construct = nullptr;
  // Its values are indices into `fillings`, except for literals.
  Match match;
  std::vector<Filling> fillings;
  // What T stands for.
  TypeId generic = integer_type;
};

struct Literal {
  tam::Word value = 0;
  bool is_character = false;
};
struct Unary {
  Span symbol;
  Expression* operand = nullptr;
};
struct Binary {
  Expression* left = nullptr;
  Span symbol;
  Expression* right = nullptr;
  tam::Primitive primitive = tam::Primitive::id;
};
struct ArrayAggregate {
  std::vector<Expression*> elements;
};
struct RecordAggregate {
  std::vector<Field<Expression>> fields;
};

// Parentheses leave no node, only a wider span.
struct Expression {
  Span span;
  std::variant<Literal, Vname, Call, Unary, Binary, ArrayAggregate, RecordAggregate,
               Let<Expression>, If<Expression>, ConstructUse>
      form;
  TypeId type = unknown_type;
};

// Null unless the expression is a v-name, with no parentheses around it.
inline Vname* as_vname(Expression& expression) {
  auto* vname = std::get_if<Vname>(&expression.form);
  return vname != nullptr && vname->base.span.begin == expression.span.begin ? vname : nullptr;
}

// With no commands, it is the empty command.
struct Sequence {
  std::vector<Command*> commands;
};
struct Assign {
  Vname target;
  Expression* value = nullptr;
};
struct While {
  Expression* condition = nullptr;
  Command* body = nullptr;
  // The other loops of the end-closed syntax.
  bool is_until = false;
  bool tests_last = false;
};
struct Command {
  Span span;
  std::variant<Sequence, Assign, Call, Let<Command>, If<Command>, While, ConstructUse> form;
};

struct Formal {
  Span name;
  Passing passing = Passing::value;
  // Its type, or a function's result.
  TypeDenoter* type = nullptr;
  // Of a procedure or function parameter.
  std::vector<Formal> formals;
  Entity* entity = nullptr;
};

struct ConstDeclaration {
  Expression* value = nullptr;
};
struct VarDeclaration {
  TypeDenoter* type = nullptr;
};
struct InitialisedVarDeclaration {
  Expression* value = nullptr;
};
struct TypeDeclaration {
  TypeDenoter* type = nullptr;
};
struct ProcDeclaration {
  std::vector<Formal> formals;
  Command* body = nullptr;
};
struct FuncDeclaration {
  std::vector<Formal> formals;
  TypeDenoter* result = nullptr;
  Expression* body = nullptr;
};
struct RecDeclaration {
  Declarations routines;
};
struct PrivateDeclaration {
  Declarations hidden;
  Declarations exported;
};
struct Declaration {
  using Form =
      std::variant<ConstDeclaration, VarDeclaration, InitialisedVarDeclaration, TypeDeclaration,
                   ProcDeclaration, FuncDeclaration, RecDeclaration, PrivateDeclaration>;

  Span span;
  Form form;
  // Neither is set for `rec` and `private`.
  Span name;
  Entity* entity = nullptr;
};

// Owns every node.
struct Tree {
  Command* program = nullptr;
  Types types;
  std::deque<Expression> expressions;
  std::deque<Command> commands;
  std::deque<Declaration> declarations;
  std::deque<TypeDenoter> denoters;
  std::deque<Entity> entities;
};

}  // namespace pauta::triangle
