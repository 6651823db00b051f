// A Triangle program as the parser builds it and the checker decorates it. Operator chains,
// selectors and `else if` ladders are lists, so no pass recurses on their length.
#pragma once

#include <deque>
#include <optional>
#include <variant>
#include <vector>

#include "lang/triangle/entity.h"

namespace pauta::triangle {

struct Expression;
struct Command;
struct Declaration;
struct TypeDenoter;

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
  std::vector<Declaration*> declarations;
  Body* body = nullptr;
};

// if ... then ... else if ... then ... else otherwise
template <class Body>
struct If {
  struct Arm {
    Span keyword;
    Expression* condition = nullptr;
    Body* body = nullptr;
  };
  std::vector<Arm> arms;
  Body* otherwise = nullptr;
};

// An operator, and the operand to its right.
struct Operation {
  Span symbol;
  Expression* operand = nullptr;
  tam::Primitive primitive = tam::Primitive::id;
};

struct Literal {
  tam::Word value = 0;
  bool is_character = false;
};
struct Unary {
  Operation operation;
};
// All binary operators have one precedence and group to the left.
struct Binary {
  Expression* first = nullptr;
  std::vector<Operation> rest;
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
               Let<Expression>, If<Expression>>
      form;
  TypeId type = unknown_type;
};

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
};
struct Command {
  Span span;
  std::variant<Sequence, Assign, Call, Let<Command>, If<Command>, While> form;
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
struct Declaration {
  Span span;
  Span name;
  std::variant<ConstDeclaration, VarDeclaration, TypeDeclaration, ProcDeclaration, FuncDeclaration>
      form;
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
