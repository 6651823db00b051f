// The one tree of C--, Python-- and dlp. Nodes live in arrays and name each other by index. The
// parser builds it, the checker fills in types and bindings, and layout the sizes and offsets.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "lang/oviedo/dialect.h"
#include "lang/oviedo/names.h"
#include "support/source.h"

namespace pauta::oviedo {

using TypeId = std::uint32_t;
using ExprId = std::uint32_t;
using VariableId = std::uint32_t;
using FunctionId = std::uint32_t;

// Neighbours in one of the tree's arrays.
template <class Element>
struct Slice {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  std::uint32_t size() const { return end - begin; }
  bool empty() const { return begin == end; }
};

struct Name {
  NameId id = 0;
  Span span;
};

// Types

// The simple types are in the order in which they widen.
inline constexpr TypeId char_type = 0;
inline constexpr TypeId int_type = 1;
inline constexpr TypeId real_type = 2;
inline constexpr TypeId void_type = 3;
// Of whatever has been reported as wrong. It fits everywhere, so nothing follows from it.
inline constexpr TypeId error_type = 4;

constexpr bool is_simple(TypeId type) { return type <= real_type; }

// A global, a parameter, a local or a field.
struct VariableDefinition {
  Name name;
  TypeId type = error_type;
  bool global = false;
  bool used = false;
  // From address 0, from BP, or from the start of the struct.
  int offset = 0;
};

struct BuiltInType {};
struct ArrayType {
  int length = 0;
  TypeId element = error_type;
};
struct StructType {
  Slice<VariableDefinition> fields;
  // Only dlp names its structs.
  std::optional<Name> name;
};
// A use of a struct's name. The checker replaces each reference to it by one to the struct.
struct NamedType {
  Name name;
};

struct Type {
  std::variant<BuiltInType, ArrayType, StructType, NamedType> node;
  int size = 0;
};

// Expressions

enum class Operator : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  remainder,
  less,
  greater,
  less_equal,
  greater_equal,
  equal,
  not_equal,
  logical_and,
  logical_or,
};

constexpr bool is_arithmetic(Operator op) { return op <= Operator::remainder; }
constexpr bool is_logical(Operator op) { return op >= Operator::logical_and; }

// Stands where a syntax error left no expression.
struct Missing {};
struct Literal {
  // An integer, a character's code or a real's bits, as the expression's type says.
  std::uint32_t bits = 0;
};
struct VariableUse {
  NameId name = 0;
  VariableId variable = 0;
};
struct ArrayAccess {
  ExprId array = 0;
  ExprId index = 0;
};
struct FieldAccess {
  ExprId record = 0;
  NameId name = 0;
  VariableId field = 0;
};
struct Binary {
  ExprId left = 0;
  ExprId right = 0;
  Operator op = Operator::add;
  // The simple type to which both operands are converted.
  std::uint8_t common_type = int_type;
};
struct UnaryMinus {
  ExprId operand = 0;
};
struct UnaryNot {
  ExprId operand = 0;
};
struct Cast {
  ExprId operand = 0;
  TypeId target = error_type;
};
struct Invocation {
  // The function's NameId, until the checker makes it its FunctionId.
  std::uint32_t callee = 0;
  Slice<ExprId> arguments;
};

struct Expr {
  Span span;
  TypeId type = error_type;
  std::variant<Missing, Literal, VariableUse, ArrayAccess, FieldAccess, Binary, UnaryMinus,
               UnaryNot, Cast, Invocation>
      node;
};

// Statements

struct Statement;
using Block = Slice<Statement>;

struct Write {
  Slice<ExprId> values;
  // What `printsp` and `println` add, or zero.
  char ending = 0;
};
struct Read {
  Slice<ExprId> targets;
};
struct Assignment {
  ExprId left = 0;
  ExprId right = 0;
};
struct If {
  ExprId condition = 0;
  Block then_part;
  Block else_part;
  bool has_else = false;
};
struct While {
  ExprId condition = 0;
  Block body;
};
struct InvocationStatement {
  ExprId call = 0;
};
struct Return {
  std::optional<ExprId> value;
};

struct Statement {
  Span span;
  std::variant<Write, Read, Assignment, If, While, InvocationStatement, Return> node;
};

// Definitions

struct Function {
  Name name;
  Span span;
  Slice<VariableDefinition> parameters;
  Slice<VariableDefinition> locals;
  TypeId result = void_type;
  Block body;
  // A syntax error may have hidden a parameter, or a `return`.
  bool damaged_head = false;
  bool damaged_body = false;
  bool used = false;
  // Some path through the code reaches the closing brace.
  bool reaches_end = false;
  int parameter_bytes = 0;
  int local_bytes = 0;
};

struct Definition {
  enum class Kind { variable, structure, function };

  Kind kind = Kind::variable;
  // A VariableId, a TypeId or a FunctionId.
  std::uint32_t id = 0;
};

struct Tree {
  Dialect dialect = Dialect::cmm;
  Names names;
  std::vector<Definition> definitions;
  std::vector<Function> functions;
  std::vector<VariableDefinition> variables;
  std::vector<Statement> statements;
  // In these two, a node comes after its parts and after all that ends earlier in the text. A
  // pass can therefore be a loop, however long a chain such as a+b+c+... is.
  std::vector<Type> types = std::vector<Type>(error_type + 1);
  std::vector<Expr> expressions;
  std::vector<ExprId> expression_lists;
  FunctionId main = UINT32_MAX;

  const Expr& operator[](ExprId id) const { return expressions[id]; }
  std::span<const ExprId> operator[](Slice<ExprId> list) const {
    return {expression_lists.data() + list.begin, list.size()};
  }
  std::span<const Statement> operator[](Block block) const {
    return {statements.data() + block.begin, block.size()};
  }
  std::span<const VariableDefinition> operator[](Slice<VariableDefinition> list) const {
    return {variables.data() + list.begin, list.size()};
  }
  std::span<VariableDefinition> edit(Slice<VariableDefinition> list) {
    return {variables.data() + list.begin, list.size()};
  }

  // The next rung of an `else if` ladder, which passes climb with a loop; or null.
  const Statement* else_if(const If& choice) const {
    if (choice.else_part.size() != 1) return nullptr;
    const Statement& only = statements[choice.else_part.begin];
    return std::holds_alternative<If>(only.node) ? &only : nullptr;
  }
};

}  // namespace pauta::oviedo
