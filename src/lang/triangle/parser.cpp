#include "lang/triangle/parser.h"

#include <fmt/core.h>

#include <tuple>
#include <type_traits>

#include "lang/triangle/token_stream.h"
#include "machine/tam/program.h"
#include "support/nesting.h"

namespace pauta::triangle {
namespace {

using Tok = TokenKind;

bool starts_command(TokenKind kind) {
  return kind == Tok::name || kind == Tok::begin || kind == Tok::let || kind == Tok::if_ ||
         kind == Tok::while_;
}

bool starts_declaration(TokenKind kind) {
  return kind == Tok::const_ || kind == Tok::var || kind == Tok::type || kind == Tok::proc ||
         kind == Tok::func;
}

// Where the stream is lost, a function returns null or a node with null parts. Such a tree is
// never used.
class Parser {
 public:
  Parser(const Source& source, Tree& tree, Diagnostics& diagnostics)
      : in_(source, diagnostics), tree_(tree), diagnostics_(diagnostics) {}

  bool program();

 private:
  Command* command();
  bool more_commands();
  Command* single();
  Command* body();
  Command* block();
  Command* assignment_or_call();
  Command* while_command();
  template <class Body>
  Body* let_phrase();
  template <class Body>
  Body* if_phrase();
  template <class Body>
  Body* limb();

  Expression* expression();
  Expression* bare_expression();
  Expression* binary();
  Expression* primary();
  Expression* compound_primary();
  Vname vname(Span base);
  Call call(Span routine);
  Actual actual();

  std::vector<Declaration*> declarations();
  bool more_declarations();
  Declaration* declaration();
  std::vector<Formal> formals();
  Formal formal();
  Passing passing();
  TypeDenoter* annotation();
  TypeDenoter* type_denoter();
  void expect_is();
  bool accept_comma();

  // Parses one level deeper. Commands, expressions and types are counted apart, as a reader does.
  template <class Parse>
  std::invoke_result_t<Parse> nested(Nesting& nesting, Parse parse) {
    if (const Nesting::Level level = nesting.enter(in_.token().span, diagnostics_)) return parse();
    in_.give_up();
    return {};
  }
  template <class Node, class Form>
  Node* make(Span first, Form form) {
    auto& nodes =
        std::get<std::deque<Node>&>(std::tie(tree_.expressions, tree_.commands, tree_.denoters));
    nodes.push_back({in_.span_from(first), std::move(form)});
    return &nodes.back();
  }
  void count_instruction();

  TokenStream in_;
  Tree& tree_;
  Diagnostics& diagnostics_;
  Nesting commands_, expressions_, types_;
  int certain_instructions_ = 0;
};

// program = command
bool Parser::program() {
  // The `let` around a whole program is not a level that anyone counts.
  const Span first = in_.token().span;
  Sequence whole{{in_.at(Tok::let) ? let_phrase<Command>() : single()}};
  while (more_commands()) {
    if (starts_command(in_.kind())) whole.commands.push_back(single());
  }
  tree_.program = make<Command>(first, std::move(whole));
  while (!in_.at(Tok::end_of_file)) {
    in_.fail("the end of the program", "this 'end' has no 'begin'");
    in_.take();
    in_.find_landmark();
    command();
  }
  return !in_.was_ever_lost();
}

// command = single (";" single)*
Command* Parser::command() {
  const Span first = in_.token().span;
  Sequence sequence;
  do {
    if (starts_command(in_.kind())) sequence.commands.push_back(single());
  } while (more_commands());
  return make<Command>(first, std::move(sequence));
}

// Takes what stands between two commands. False before "end" and at the end of the file.
bool Parser::more_commands() {
  if (starts_command(in_.kind()) && in_.token().starts_line) {
    in_.complain("missing-semicolon"_code, "expected ';' before this command",
                 fmt::format("add ';' at the end of line {}", in_.previous_line()));
    return true;
  }
  if (!in_.at(Tok::semicolon) && !in_.at(Tok::end) && !in_.at(Tok::end_of_file)) {
    in_.fail("';' or 'end'",
             starts_declaration(in_.kind()) ? "declarations stand between 'let' and 'in'"
             : in_.at(Tok::else_) ? "this 'else' has no 'if'; group commands with 'begin' and 'end'"
             : in_.at(Tok::dot)   ? "a program ends without a full stop"
                                  : "");
  }
  if (in_.find_landmark()) {
    if (starts_declaration(in_.kind())) {
      declaration();
      return true;
    }
    if (in_.at(Tok::then) || in_.at(Tok::do_) || in_.at(Tok::else_) || in_.at(Tok::in)) {
      in_.take();
      return true;
    }
    if (!in_.at(Tok::semicolon)) return !in_.at(Tok::end) && !in_.at(Tok::end_of_file);
  }
  return in_.accept(Tok::semicolon);
}

// single = (nothing) | assignment_or_call | block | let | if | while
Command* Parser::single() {
  switch (in_.kind()) {
    case Tok::name: return assignment_or_call();
    case Tok::begin: return nested(commands_, [&] { return block(); });
    case Tok::let: return nested(commands_, [&] { return let_phrase<Command>(); });
    case Tok::if_: return nested(commands_, [&] { return if_phrase<Command>(); });
    case Tok::while_: return nested(commands_, [&] { return while_command(); });
    default: return make<Command>(in_.token().span, Sequence{});
  }
}

// A single whose "begin" belongs to the construct around it, and so is no further level.
Command* Parser::body() { return in_.at(Tok::begin) ? block() : single(); }

// block = "begin" command "end"
Command* Parser::block() {
  const Span keyword = in_.take().span;
  Command* inside = command();
  if (!in_.accept(Tok::end)) {
    in_.fail("'end'", fmt::format("the 'begin' on line {} is still open",
                                  diagnostics_.source().line_of(keyword.begin)));
  }
  inside->span = in_.span_from(keyword);
  return inside;
}

// assignment_or_call = vname ":=" expr | call
Command* Parser::assignment_or_call() {
  count_instruction();
  const Span first = in_.take().span;
  if (in_.at(Tok::left_paren)) return make<Command>(first, call(first));
  Assign assign{vname(first)};
  if (in_.at_operator("=") || in_.at(Tok::is)) {
    in_.complain("assign-symbol"_code, fmt::format("'{}' does not assign", in_.text()),
                 "write := to assign");
    in_.take();
  } else if (!in_.accept(Tok::becomes)) {
    in_.fail("':=' or '('", in_.at(Tok::operator_) ? "an assignment is written x := x + 1"
                            : in_.at(Tok::semicolon) || in_.token().starts_line
                                ? "a call needs its parentheses, even when they are empty"
                                : "");
  }
  assign.value = expression();
  return make<Command>(first, std::move(assign));
}

// while = "while" expr "do" single
Command* Parser::while_command() {
  const Span keyword = in_.take().span;
  While loop{expression()};
  in_.expect_landmark(Tok::do_);
  loop.body = body();
  return make<Command>(keyword, loop);
}

// let = "let" decls "in" (single | expr)
template <class Body>
Body* Parser::let_phrase() {
  const Span keyword = in_.take().span;
  Let<Body> phrase{declarations()};
  in_.expect_landmark(Tok::in);
  phrase.body = limb<Body>();
  return make<Body>(keyword, std::move(phrase));
}

// if = "if" expr "then" (single | expr) "else" (single | expr)
template <class Body>
Body* Parser::if_phrase() {
  constexpr bool is_command = std::is_same_v<Body, Command>;
  const Span first = in_.token().span;
  If<Body> phrase;
  do {
    count_instruction();
    const Span keyword = in_.take().span;
    Expression* condition = expression();
    in_.expect_landmark(Tok::then);
    phrase.arms.push_back({keyword, condition, limb<Body>()});
    if (is_command && in_.at(Tok::semicolon) && in_.peek() == Tok::else_) {
      in_.complain("stray-semicolon"_code, "a ';' ends the 'if' before its 'else'", "remove it");
      in_.take();
    }
    if (is_command && (in_.at(Tok::semicolon) || in_.at(Tok::end) || in_.at(Tok::in) ||
                       in_.at(Tok::end_of_file))) {
      in_.complain("missing-else"_code,
                   fmt::format("the 'if' on line {} has no 'else'",
                               diagnostics_.source().line_of(keyword.begin)),
                   "every 'if' has one: write 'else' here, with nothing after it");
    } else {
      in_.expect_landmark(Tok::else_, "every 'if' has one");
    }
  } while (in_.at(Tok::if_));
  phrase.otherwise = limb<Body>();
  return make<Body>(first, std::move(phrase));
}

template <class Body>
Body* Parser::limb() {
  if constexpr (std::is_same_v<Body, Command>) {
    return body();
  } else {
    return expression();
  }
}

// expr = let | if | binary
Expression* Parser::expression() {
  if (!in_.at(Tok::let) && !in_.at(Tok::if_)) return binary();
  return nested(expressions_, [&] { return bare_expression(); });
}

// An expr whose level has been counted.
Expression* Parser::bare_expression() {
  if (in_.at(Tok::let)) return let_phrase<Expression>();
  return in_.at(Tok::if_) ? if_phrase<Expression>() : binary();
}

// binary = primary (OPERATOR primary)*
Expression* Parser::binary() {
  const Span first = in_.token().span;
  Binary chain{primary()};
  while (in_.at(Tok::operator_)) {
    count_instruction();
    const Span symbol = in_.take().span;
    chain.rest.push_back({symbol, primary()});
  }
  return chain.rest.empty() ? chain.first : make<Expression>(first, std::move(chain));
}

// primary = INT | CHAR | vname | call | compound_primary
Expression* Parser::primary() {
  const Token first = in_.token();
  switch (in_.kind()) {
    case Tok::integer:
    case Tok::character:
      in_.take();
      return make<Expression>(first.span, Literal{first.value, first.kind == Tok::character});
    case Tok::name:
      in_.take();
      if (!in_.at(Tok::left_paren)) return make<Expression>(first.span, vname(first.span));
      return make<Expression>(first.span, nested(expressions_, [&] { return call(first.span); }));
    case Tok::operator_:
    case Tok::left_paren:
    case Tok::left_bracket:
    case Tok::left_brace: return nested(expressions_, [&] { return compound_primary(); });
    default:
      in_.fail("an expression", in_.at(Tok::if_) || in_.at(Tok::let)
                                    ? "as an operand, it needs parentheses around it"
                                : in_.at(Tok::begin)
                                    ? "an expression holds no commands; use a procedure"
                                    : "");
      return nullptr;
  }
}

// compound_primary = OPERATOR primary | "(" expr ")" | "[" expr ("," expr)* "]"
//                  | "{" NAME "~" expr ("," NAME "~" expr)* "}"
Expression* Parser::compound_primary() {
  const Token first = in_.take();
  if (first.kind == Tok::operator_)
    return make<Expression>(first.span, Unary{{first.span, primary()}});
  if (first.kind == Tok::left_paren) {
    Expression* inside = bare_expression();
    in_.expect(Tok::right_paren);
    if (inside != nullptr) inside->span = in_.span_from(first.span);
    return inside;
  }
  if (first.kind == Tok::left_bracket) {
    ArrayAggregate aggregate;
    do {
      count_instruction();
      aggregate.elements.push_back(expression());
    } while (in_.accept(Tok::comma));
    in_.expect(Tok::right_bracket);
    return make<Expression>(first.span, std::move(aggregate));
  }
  RecordAggregate aggregate;
  do {
    count_instruction();
    const Span field = in_.expect(Tok::name).span;
    expect_is();
    aggregate.fields.push_back({field, expression()});
  } while (in_.accept(Tok::comma));
  in_.expect(Tok::right_brace);
  return make<Expression>(first.span, std::move(aggregate));
}

// vname = NAME ("." NAME | "[" expr "]")*
Vname Parser::vname(Span base) {
  Vname result{{base}};
  while (in_.at(Tok::dot) || in_.at(Tok::left_bracket)) {
    const Token opener = in_.take();
    if (opener.kind == Tok::dot) {
      result.selectors.push_back({in_.expect(Tok::name).span});
      continue;
    }
    Expression* index = nested(expressions_, [&] { return bare_expression(); });
    in_.expect(Tok::right_bracket,
               in_.at(Tok::comma) ? "write a[i][j] for an array of arrays" : "");
    result.selectors.push_back({in_.span_from(opener.span), index});
  }
  return result;
}

// call = NAME "(" [actual ("," actual)*] ")"
Call Parser::call(Span routine) {
  Call result{{routine}};
  in_.take();
  if (in_.accept(Tok::right_paren)) return result;
  do {
    count_instruction();
    result.actuals.push_back(actual());
  } while (in_.accept(Tok::comma));
  in_.expect(Tok::right_paren);
  return result;
}

// actual = expr | "var" vname | "proc" NAME | "func" NAME
Actual Parser::actual() {
  const Span first = in_.token().span;
  const Passing how = passing();
  Expression* argument = nullptr;
  if (how == Passing::value) {
    argument = expression();
  } else {
    const Span base = in_.expect(Tok::name).span;
    argument = make<Expression>(base, how == Passing::variable ? vname(base) : Vname{{base}});
  }
  return {in_.span_from(first), how, argument};
}

// decls = decl (";" decl)*
std::vector<Declaration*> Parser::declarations() {
  std::vector<Declaration*> list;
  do {
    list.push_back(declaration());
  } while (more_declarations());
  return list;
}

bool Parser::more_declarations() {
  const bool was_lost = in_.find_landmark();
  if (starts_declaration(in_.kind())) {
    if (!was_lost) {
      in_.complain("missing-semicolon"_code, "expected ';' before this declaration",
                   fmt::format("add ';' after the one on line {}", in_.previous_line()));
    }
    return true;
  }
  if (!in_.accept(Tok::semicolon)) return false;
  if (in_.at(Tok::in)) {
    in_.complain("stray-semicolon"_code, "expected a declaration after ';', but found 'in'",
                 fmt::format("remove the ';' before 'in', on line {}", in_.previous_line()));
  }
  return !in_.at(Tok::in) && !in_.at(Tok::begin);
}

// decl = "const" NAME "~" expr | "var" NAME ":" type | "type" NAME "~" type
//      | "proc" NAME formals "~" single | "func" NAME formals ":" type "~" expr
Declaration* Parser::declaration() {
  if (!starts_declaration(in_.kind())) {
    in_.fail("a declaration",
             in_.at(Tok::name) && in_.peek() == Tok::colon ? "each variable has its own 'var'"
             : in_.peek() == Tok::name ? "one starts with 'const', 'var', 'type', 'proc' or 'func'"
             : starts_command(in_.kind())
                 ? "commands follow 'in'; a procedure's are grouped with 'begin' and 'end'"
                 : "");
    return nullptr;
  }
  const Token keyword = in_.take();
  Declaration result{{}, in_.expect(Tok::name).span};
  if (keyword.kind == Tok::var) {
    result.form = VarDeclaration{annotation()};
  } else if (keyword.kind == Tok::proc) {
    ProcDeclaration procedure{formals()};
    expect_is();
    procedure.body = body();
    result.form = std::move(procedure);
  } else if (keyword.kind == Tok::func) {
    FuncDeclaration function{formals(), annotation()};
    expect_is();
    function.body = expression();
    result.form = std::move(function);
  } else if (expect_is(); keyword.kind == Tok::const_) {
    result.form = ConstDeclaration{expression()};
  } else {
    result.form = TypeDeclaration{type_denoter()};
  }
  result.span = in_.span_from(keyword.span);
  tree_.declarations.push_back(std::move(result));
  return &tree_.declarations.back();
}

// formals = "(" [formal ("," formal)*] ")"
std::vector<Formal> Parser::formals() {
  std::vector<Formal> list;
  in_.expect(Tok::left_paren, "a routine without parameters still has ()");
  if (in_.accept(Tok::right_paren)) return list;
  do {
    list.push_back(formal());
  } while (accept_comma());
  in_.expect(Tok::right_paren);
  return list;
}

// formal = ["var"] NAME ":" type | "proc" NAME formals | "func" NAME formals ":" type
Formal Parser::formal() {
  const Passing how = passing();
  Formal result{in_.expect(Tok::name).span, how};
  if (how == Passing::procedure || how == Passing::function) {
    result.formals = nested(types_, [&] { return formals(); });
  }
  if (how != Passing::procedure) result.type = annotation();
  return result;
}

Passing Parser::passing() {
  if (in_.accept(Tok::var)) return Passing::variable;
  if (in_.accept(Tok::proc)) return Passing::procedure;
  return in_.accept(Tok::func) ? Passing::function : Passing::value;
}

// annotation = ":" type
TypeDenoter* Parser::annotation() {
  in_.expect(Tok::colon,
             in_.at(Tok::comma) ? "each name has a type of its own" : "a type follows ':'");
  return type_denoter();
}

// type = NAME | "array" INT "of" type | "record" NAME ":" type ("," NAME ":" type)* "end"
TypeDenoter* Parser::type_denoter() {
  const Span first = in_.token().span;
  if (in_.accept(Tok::name)) return make<TypeDenoter>(first, NamedType{first});
  if (!in_.at(Tok::array) && !in_.at(Tok::record)) {
    in_.fail("a type");
    return nullptr;
  }
  return nested(types_, [&] {
    if (in_.take().kind == Tok::array) {
      const tam::Word length =
          in_.expect(Tok::integer, "the length is a literal: array 10 of Integer").value;
      in_.expect(Tok::of);
      return make<TypeDenoter>(first, ArrayType{length, type_denoter()});
    }
    RecordType denoter;
    do {
      const Span field = in_.expect(Tok::name).span;
      denoter.fields.push_back({field, annotation()});
    } while (accept_comma());
    in_.expect_landmark(Tok::end, "fields are separated by ','");
    return make<TypeDenoter>(first, std::move(denoter));
  });
}

void Parser::expect_is() {
  if (in_.at_operator("=") || in_.at(Tok::becomes)) {
    in_.complain("define-symbol"_code, fmt::format("'{}' does not define a name", in_.text()),
                 "write ~ instead");
    in_.take();
  } else {
    in_.expect_landmark(Tok::is);
  }
}

// Pascal has ";" between formals and between fields.
bool Parser::accept_comma() {
  if (!in_.at(Tok::semicolon)) return in_.accept(Tok::comma);
  const bool is_last = in_.peek() == Tok::end || in_.peek() == Tok::right_paren;
  in_.complain("stray-semicolon"_code, "parameters and fields are separated by ',', not ';'",
               is_last ? "remove it" : "write ',' instead");
  in_.take();
  return !is_last;
}

// A program many times too long for the code store is refused before its tree fills the memory.
void Parser::count_instruction() {
  if (++certain_instructions_ != 64 * tam::code_store_size) return;
  tam::report_full_code_store(in_.token().span, diagnostics_);
  in_.give_up();
}

}  // namespace

bool parse(const Source& source, Tree& tree, Diagnostics& diagnostics) {
  return Parser(source, tree, diagnostics).program();
}

}  // namespace pauta::triangle
