// The parts of definitions that two or three of the languages share.
#include <fmt/core.h>

#include "lang/oviedo/parser.h"

namespace pauta::oviedo {

Parser::Parser(const Source& source, Dialect dialect, Diagnostics& diagnostics)
    : tree_{dialect}, in_(source, dialect, tree_.names, diagnostics), diagnostics_(diagnostics) {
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

void Parser::skip_definition() {
  in_.recover();
  while (!in_.finished()) {
    const TokenKind last = in_.previous().kind;
    const bool boundary = in_.at_line_start() || last == semicolon || last == right_brace;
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

// variables = names ":" type ";"
void Parser::names_then_type() {
  const std::vector<Name> defined = names();
  in_.expect(colon, "':' and a type");
  end_variables(defined, type());
}

void Parser::end_variables(const std::vector<Name>& defined, TypeId type) {
  if (in_.at(assign)) {
    in_.fail("syntax"_code, in_.peek().span, "a definition cannot give a variable its value",
             "end it with ';', and assign the value in a statement");
  } else if (in_.at(left_bracket)) {
    in_.fail("syntax"_code, in_.peek().span, "an array's length is in the wrong place",
             tree_.dialect == Dialect::cmm ? "write it as in 'int[10] v;'"
                                           : "write it as in 'v: [10]int;'");
    type = error_type;
  } else if (in_.failed()) {
    type = error_type;
  }
  in_.expect_semicolon();
  for (const Name& each : defined) pending_variables_.push_back({each, type});
}

void Parser::define_globals() {
  const auto globals = commit(pending_variables_, 0, tree_.variables);
  for (VariableId id = globals.begin; id < globals.end; ++id) {
    tree_.variables[id].global = true;
    tree_.definitions.push_back({Definition::Kind::variable, id});
  }
}

bool Parser::at_simple_type(unsigned ahead) const {
  const TokenKind kind = in_.peek(ahead).kind;
  return !in_.failed() && kind >= kw_char && kind <= kw_real;
}

// simple-type = "char" | "int" | "double", which dlp calls "float"
TypeId Parser::simple_type() {
  if (in_.accept(kw_char)) return char_type;
  if (in_.accept(kw_int)) return int_type;
  if (in_.accept(kw_real)) return real_type;
  if (!in_.at(name)) {
    in_.fail_expecting("a type");
    return error_type;
  }
  std::string advice = advice_on_word(tree_.dialect, in_.text());
  if (advice.empty()) {
    advice = fmt::format("the types are char, int, {}, arrays and structs",
                         vocabulary_of(tree_.dialect).real);
  }
  in_.complain("undefined-type"_code, in_.peek().span,
               fmt::format("'{}' is not a type", excerpt(in_.text())), advice);
  in_.take();
  return error_type;
}

// "[" INT "]"
int Parser::array_length() {
  in_.take();
  const Token length = in_.peek();
  in_.expect(integer, "the array's length, as a whole number");
  in_.expect(right_bracket, "']'");
  return in_.failed() ? 0 : static_cast<int>(length.value);
}

// "[" INT "]" type
TypeId Parser::array_of_type() {
  const auto level = nest();
  if (!level) return too_deep(error_type);
  const int length = array_length();
  return add_type({ArrayType{length, type()}});
}

// "{" variables* "}"
TypeId Parser::struct_body(std::optional<Name> defined) {
  const auto level = nest();
  if (!level) return too_deep(error_type);
  in_.expect(left_brace, "'{' and the struct's fields");
  if (in_.failed()) return error_type;
  const std::size_t mark = pending_variables_.size();
  while (!in_.at(right_brace) && !in_.finished() && !at_function()) {
    const Span first = in_.peek().span;
    fields();
    if (in_.failed()) skip_statement(first);
  }
  in_.expect_or_assume(right_brace, "'}' to close the struct", true);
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
  pending_variables_.push_back({defined, type()});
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
  if (!in_.at(left_brace) && !in_.at_line_start()) in_.fail_expecting("'{'");
  function.damaged_head = in_.failed();
  if (function.damaged_head) {
    function.result = error_type;
    in_.recover();
    while (!in_.finished() && !in_.at(left_brace) && !at_function()) in_.skip();
  }
  const std::size_t errors_before = in_.errors();
  if (!function.damaged_head || in_.at(left_brace)) function.body = body();
  function.damaged_body = in_.errors() > errors_before;
  function.locals = commit(pending_variables_, 0, tree_.variables);
  function.span = cover(function.span, in_.previous().span);
  tree_.definitions.push_back(
      {Definition::Kind::function, static_cast<FunctionId>(tree_.functions.size())});
  tree_.functions.push_back(function);
}

}  // namespace pauta::oviedo
