// The one tree of all of Oviedo's languages. Nodes live in arrays and name each other by index. The
// parser builds it, the checker fills in types and bindings, and layout the sizes and offsets.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "course/matcher.h"
#include "lang/oviedo/features.h"
#include "lang/oviedo/names.h"
#include "lang/oviedo/operators.h"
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

// The numbers are in the order in which they widen.
inline constexpr TypeId char_type = 0;
inline constexpr TypeId int_type = 1;
inline constexpr TypeId real_type = 2;
// Only in the courses whose comparisons give it.
inline constexpr TypeId bool_type = 3;
inline constexpr TypeId void_type = 4;
// Of whatever has been reported as wrong. It fits everywhere, so nothing follows from it.
inline constexpr TypeId error_type = 5;

constexpr bool is_number(TypeId type) { return type <= real_type; }
constexpr bool is_simple(TypeId type) { return type <= bool_type; }

// A global, a parameter, a local or a field.
struct VariableDefinition {
  Name name;
  TypeId type = error_type;
  bool global = false;
  bool used = false;
  bool by_reference = false;
  // From address 0, from BP, or from the start of the struct.
  int offset = 0;
};

struct BuiltInType {};
struct ArrayType {
  // Of `[]`, until its initialiser gives the length.
  static constexpr int open_length = -1;

  int length = 0;
  TypeId element = error_type;
};
struct StructType {
  Slice<VariableDefinition> fields;
  // In a syntax that names its structs.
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

// It stands only on the right of an assignment, which gives it its type.
struct ArrayLiteral {
  Slice<ExprId> elements;
};
// An expression or a statement that a course has added.
struct ConstructUse {
  // An index into Tree::matches.
  std::uint32_t match = 0;
};

struct Expr {
  Span span;
  TypeId type = error_type;
  std::variant<Missing, Literal, VariableUse, ArrayAccess, FieldAccess, Binary, UnaryMinus,
               UnaryNot, Cast, Invocation, ArrayLiteral, ConstructUse>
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
  // It is the end of a variable's definition.
  bool initialises = false;
};
// a, b = x, y
struct ParallelAssignment {
  Slice<ExprId> targets;
  Slice<ExprId> values;
};
// a = b = e
struct ChainedAssignment {
  Slice<ExprId> targets;
  ExprId value = 0;
};
// [a, b] = array
struct Destructuring {
  Slice<ExprId> targets;
  ExprId array = 0;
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
  std::variant<Write, Read, Assignment, ParallelAssignment, ChainedAssignment, Destructuring, If,
               While, InvocationStatement, Return, ConstructUse>
      node;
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

// What a construct matched. A hole's value is an ExprId, an index into Tree::blocks, or a
// literal's.
struct ConstructMatch {
  const Construct* construct = nullptr;
  Match holes;
  // What T is in this use.
  TypeId generic = int_type;
};

inline constexpr FunctionId no_function = UINT32_MAX;

struct Tree {
  Tree(const Syntax& own_syntax, const Course& own_course)
      : syntax(&own_syntax), course(&own_course), features(own_course) {}

  const Syntax* syntax;
  const Course* course;
  Features features;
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
  std::vector<ConstructMatch> matches;
  std::vector<Block> blocks;
  // Those of the globals, in order.
  std::vector<Statement> initialisers;
  FunctionId main = no_function;

  const Rules& rules() const { return syntax->rules; }
  // A keyword, as the course spells it.
  std::string_view word(TokenKind keyword) const { return course->word(syntax->keyword(keyword)); }
  // What a comparison gives, and a condition takes.
  TypeId truth_type() const { return features.has_booleans() ? bool_type : int_type; }
  // The type of a sort of expression, where T is `generic`.
  TypeId type_of(Sort sort, TypeId generic) const {
    const TypeId by_sort[] = {int_type, real_type, char_type, truth_type(), generic};
    return by_sort[static_cast<int>(sort)];
  }
  std::uint32_t keep(Block block) {
    blocks.push_back(block);
    return static_cast<std::uint32_t>(blocks.size() - 1);
  }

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

  // Null if the expression is of another type.
  const ArrayType* array_type(ExprId id) const {
    return std::get_if<ArrayType>(&types[expressions[id].type].node);
  }
  bool is_lvalue(ExprId id) const {
    const auto& node = expressions[id].node;
    return std::holds_alternative<VariableUse>(node) || std::holds_alternative<ArrayAccess>(node) ||
           std::holds_alternative<FieldAccess>(node);
  }

  // The next rung of an `else if` ladder, which passes climb with a loop; or null.
  const Statement* else_if(Block else_part) const {
    if (else_part.size() != 1) return nullptr;
    const Statement& only = statements[else_part.begin];
    return std::holds_alternative<If>(only.node) ? &only : nullptr;
  }
};

}  // namespace pauta::oviedo
