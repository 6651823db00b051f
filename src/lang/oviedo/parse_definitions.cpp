// The parts of definitions that several of the languages share.
#include <fmt/core.h>

#include <utility>

#include "lang/oviedo/parser.h"

namespace pauta::oviedo {

Parser::Parser(const Source& source, const Syntax& syntax, const Course& course,
               Diagnostics& diagnostics)
    : tree_(syntax, course),
      rules_(syntax.rules),
      features_(course),
      in_(source, tree_, diagnostics),
      diagnostics_(diagnostics),
      constructs_(*this, course, rules_) {
  // Room for ordinary code, so that large arrays aren't copied as they grow.
  tree_.expressions.reserve(std::min(source.text().size() / 3, max_nodes + 1));
  tree_.statements.reserve(source.text().size() / 16);
}

// program = definition*
Tree Parser::program() {
  while (!in_.finished()) {
    const Token first = in_.peek();
    definition();
    if (!in_.failed()) continue;
    if (first.kind == name) tree_.names.doubt(first.value);
    if (in_.peek().span == first.span) in_.skip();
    skip_definition();
  }
  return std::move(tree_);
}

// definition = variables | function
void Parser::definition() {
  if (at_function()) return function();
  if (!at_variables()) {
    return in_.fail_expecting(
        fmt::format("{} or a variable's definition, as in '{}'", in_.quoted(kw_function),
                    tree_.syntax->hints.array),
        fmt::format("statements go inside a function; is there {} {} too many above?",
                    rules_.closer == kw_end ? "an" : "a", in_.quoted(rules_.closer)));
  }
  variables();
  define_globals();
}

// function = KEYWORD NAME parameters result body
void Parser::function() {
  Function function;
  function.span = in_.take().span;
  function.name = expect_name("the function's name");
  if (in_.failed()) return;
  function.parameters = parameters();
  function.result = result();
  finish_function(function);
}

void Parser::skip_definition() {
  in_.recover();
  while (!in_.finished()) {
    const TokenKind last = in_.previous().kind;
    const bool boundary = in_.at_line_start() || last == semicolon || last == rules_.closer;
    if (boundary && (at_function() || at_variables() || in_.at(kw_struct))) return;
    in_.skip();
  }
}

Nesting::Level Parser::nest() { return nesting_.enter(in_.peek().span, diagnostics_); }

void Parser::refuse_size() {
  diagnostics_.limit(
      "program-limit"_code, in_.previous().span,
      fmt::format("the program has more than the limit of {} operands and operators", max_nodes));
  in_.fail_silently();
}

Name Parser::expect_name(std::string_view what) {
  const Token token = in_.peek();
  in_.expect(name, what);
  return {token.value, token.span};
}

// names = NAME ("," NAME)*
std::vector<Name> Parser::names() {
  std::vector<Name> list;
  do {
    const Name next = expect_name("a name");
    if (!in_.failed()) list.push_back(next);
  } while (in_.accept(comma));
  return list;
}

// Where `a, b = x, y` is a statement, only what follows the names tells it from a definition.
bool Parser::at_names_then(TokenKind separator) {
  if (!in_.at(name) || in_.peek(1).kind != comma)
    return in_.at(name) && in_.peek(1).kind == separator;
  if (!features_.multiple_assignment) return true;
  if (in_.peek().span.begin < assigned_names_end_) return false;
  const Token before = in_.previous();
  std::vector<Token> taken;
  while (in_.at(name) && in_.peek(1).kind == comma)
    taken.insert(taken.end(), {in_.take(), in_.take()});
  const bool defines = in_.at(name) && in_.peek(1).kind == separator;
  if (!defines) assigned_names_end_ = in_.peek().span.begin;
  in_.hand_back(taken, before);
  return defines;
}

// variables = names ":" type ";"
void Parser::names_then_type(TokenKind separator) {
  const std::vector<Name> defined = names();
  in_.expect(separator, separator == colon ? "':' and a type" : "'::' and a type");
  end_variables(defined, type());
}

void Parser::end_variables(const std::vector<Name>& defined, TypeId type) {
  if (in_.at(assign)) {
    initialiser(defined, type);
  } else if (in_.at(left_bracket) && (rules_.has_semicolons || !in_.at_line_start())) {
    in_.fail("syntax"_code, in_.peek().span, "an array's length is in the wrong place",
             fmt::format("write it as in '{}'", tree_.syntax->hints.array));
    type = error_type;
  } else if (in_.failed()) {
    type = error_type;
  }
  refuse_open_length();
  in_.expect_terminator();
  for (const Name& each : defined) pending_variables_.push_back({each, type});
}

void Parser::refuse_open_length() {
  if (!open_length_) return;
  in_.complain("syntax"_code, *std::exchange(open_length_, std::nullopt),
               "this array needs its length",
               "only a variable that is initialised with a list, as in {1, 2}, may leave it out");
}

void Parser::define_globals() {
  const auto globals = commit(pending_variables_, 0, tree_.variables);
  for (VariableId id = globals.begin; id < globals.end; ++id) {
    tree_.variables[id].global = true;
    tree_.definitions.push_back({Definition::Kind::variable, id});
  }
  commit(pending_statements_, 0, tree_.initialisers);
}

bool Parser::at_simple_type(unsigned ahead) const {
  const TokenKind kind = in_.peek(ahead).kind;
  return !in_.failed() && kind >= kw_char && kind <= kw_bool;
}

// simple-type = "char" | "int" | the real type | "boolean"
TypeId Parser::simple_type() {
  if (in_.accept(kw_char)) return char_type;
  if (in_.accept(kw_int)) return int_type;
  if (in_.accept(kw_real)) return real_type;
  if (in_.accept(kw_bool)) return bool_type;
  if (!in_.at(name)) {
    in_.fail_expecting("a type");
    return error_type;
  }
  const std::string advice =
      fmt::format("the types are char, int, {}, arrays and structs", tree_.word(kw_real));
  in_.complain("undefined-type"_code, in_.peek().span,
               fmt::format("'{}' is not a type", excerpt(in_.text())), advice);
  in_.take();
  return error_type;
}

// INT, which array-literals lets a definition leave out
int Parser::length() {
  if (features_.array_literals && !open_length_ &&
      (in_.at(right_bracket) || in_.at(double_colon))) {
    open_length_ = in_.previous().span;
    return ArrayType::open_length;
  }
  const Token count = in_.peek();
  in_.expect(integer, "the array's length, as a whole number");
  return in_.failed() ? 0 : static_cast<int>(count.value);
}

// "[" INT "]"
int Parser::array_length() {
  in_.take();
  const int count = length();
  in_.expect(right_bracket, "']'");
  return count;
}

// "[" INT "]" type
TypeId Parser::array_of_type() {
  const auto level = nest();
  if (!level) return too_deep(error_type);
  const int length = array_length();
  return add_type({ArrayType{length, type()}});
}

// "{" variables* "}"
TypeId Parser::struct_body(std::optional<Name> defined, TokenKind opener, TokenKind closer) {
  const auto level = nest();
  if (!level) return too_deep(error_type);
  in_.expect(opener, in_.quoted(opener) + " and the struct's fields");
  if (in_.failed()) return error_type;
  const std::size_t mark = pending_variables_.size();
  const bool in_outer = std::exchange(in_struct_, true);
  const std::optional<Span> outer_length = std::exchange(open_length_, std::nullopt);
  while (!in_.at(closer) && !at_end_of_block()) {
    const Span first = in_.peek().span;
    fields();
    if (in_.failed()) skip_statement(first);
  }
  in_struct_ = in_outer;
  open_length_ = outer_length;
  in_.expect_or_assume(closer, in_.quoted(closer) + " to close the struct", true);
  return add_type({StructType{commit(pending_variables_, mark, tree_.variables), defined}});
}

TypeId Parser::add_type(Type type) {
  if (tree_.types.size() == max_nodes) refuse_size();
  tree_.types.push_back(type);
  return static_cast<TypeId>(tree_.types.size() - 1);
}

// parameter = NAME ":" type
void Parser::parameter() {
  const Name defined = expect_name("a parameter, as in 'n: int'");
  if (in_.failed()) return;
  in_.expect(colon, "':' and the parameter's type");
  add_parameter(defined, type());
}

// With reference-parameters, a "&" may follow.
void Parser::add_parameter(Name defined, TypeId type, bool by_reference) {
  refuse_open_length();
  pending_variables_.push_back(
      {.name = defined, .type = type, .by_reference = by_reference || in_.accept(ampersand)});
}

// parameters = "(" [parameter ("," parameter)*] ")"
Slice<VariableDefinition> Parser::parameters() {
  in_.expect(left_paren, "'(' and the parameters");
  if (!in_.at(right_paren)) {
    do {
      parameter();
    } while (in_.accept(comma));
  }
  in_.expect(right_paren, "',' or ')'");
  return commit(pending_variables_, 0, tree_.variables);
}

// Parses the body of a function whose head has been parsed, even if that had errors.
void Parser::finish_function(Function function) {
  refuse_open_length();
  if (!in_.at(rules_.opener) && !in_.at_line_start()) in_.fail_expecting(in_.quoted(rules_.opener));
  function.damaged_head = in_.failed();
  if (function.damaged_head) {
    function.result = error_type;
    in_.recover();
    while (!in_.finished() && !in_.at(rules_.opener) && !at_function()) in_.skip();
  }
  result_ = function.result;
  const std::size_t errors_before = in_.errors();
  if (!function.damaged_head || in_.at(rules_.opener)) function.body = body();
  function.damaged_body = in_.errors() > errors_before;
  function.locals = commit(pending_variables_, 0, tree_.variables);
  function.span = cover(function.span, in_.previous().span);
  tree_.definitions.push_back(
      {Definition::Kind::function, static_cast<FunctionId>(tree_.functions.size())});
  tree_.functions.push_back(function);
}

}  // namespace pauta::oviedo
