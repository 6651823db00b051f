// Declarations, formal parameters and type denoters.
#include <fmt/core.h>

#include "lang/triangle/parser.h"

namespace pauta::triangle {

// decls = decl (";" decl)*
Declarations Parser::declarations() {
  Declarations list;
  do {
    list.push_back(declaration());
  } while (more_declarations());
  return list;
}

bool Parser::more_declarations() {
  const bool was_lost = in_.find_landmark();
  if (at_declaration()) {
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

bool Parser::at_declaration() const {
  return in_.at(Tok::const_) || in_.at(Tok::var) || in_.at(Tok::type) || in_.at(Tok::proc) ||
         in_.at(Tok::func) || in_.at_text(words_.rec) || in_.at_text(words_.private_);
}

// decl = named_decl | rec_decl | private_decl
Declaration* Parser::declaration() {
  if (in_.at_text(words_.rec)) return nested(commands_, [&] { return rec_declaration(); });
  if (in_.at_text(words_.private_)) return nested(commands_, [&] { return private_declaration(); });
  if (at_declaration()) return named_declaration();
  in_.fail("a declaration",
           in_.at(Tok::name) && in_.peek() == Tok::colon ? "each variable has its own 'var'"
           : in_.peek() == Tok::name ? "one starts with 'const', 'var', 'type', 'proc' or 'func'"
           : !at_command()           ? ""
           : words_.is_end_closed
               ? "commands follow 'in'"
               : "commands follow 'in'; a procedure's are grouped with 'begin' and 'end'");
  return nullptr;
}

// named_decl = "const" NAME "~" expr | "var" NAME ":" type | "var" NAME INIT expr
//            | "type" NAME "~" type | "proc" NAME formals "~" closed_body
//            | "func" NAME formals ":" type "~" expr
Declaration* Parser::named_declaration() {
  const Token keyword = in_.take();
  const Span name = in_.expect(Tok::name).span;
  Declaration::Form form;
  if (keyword.kind == Tok::var && !in_.at(Tok::colon) && in_.accept_text(words_.init)) {
    form = InitialisedVarDeclaration{expression()};
  } else if (keyword.kind == Tok::var) {
    form = VarDeclaration{annotation()};
  } else if (keyword.kind == Tok::proc) {
    ProcDeclaration procedure{formals()};
    expect_is();
    procedure.body = closed_body(keyword.span);
    form = std::move(procedure);
  } else if (keyword.kind == Tok::func) {
    FuncDeclaration function{formals(), annotation()};
    expect_is();
    function.body = expression();
    form = std::move(function);
  } else if (expect_is(); keyword.kind == Tok::const_) {
    form = ConstDeclaration{expression()};
  } else {
    form = TypeDeclaration{type_denoter()};
  }
  Declaration* result = make<Declaration>(keyword.span, std::move(form));
  result->name = name;
  return result;
}

// rec_decl = REC routine (AND routine)+ "end"
Declaration* Parser::rec_declaration() {
  const Span keyword = in_.take().span;
  RecDeclaration group;
  do {
    if (!in_.at(Tok::proc) && !in_.at(Tok::func)) {
      in_.fail(fmt::format("{} or {}", words_.describe(Tok::proc), words_.describe(Tok::func)));
      return nullptr;
    }
    group.routines.push_back(named_declaration());
  } while (in_.accept_text(words_.and_));
  if (group.routines.size() == 1 || in_.at(Tok::semicolon)) {
    in_.fail(fmt::format("'{}'", words_.and_),
             in_.at(Tok::end)
                 ? fmt::format("a routine alone sees itself, and needs no '{}'", words_.rec)
                 : fmt::format("it separates the routines, and 'end' follows the last"));
  }
  expect_closer(words_.spelling(Tok::end), keyword);
  return make<Declaration>(keyword, std::move(group));
}

// private_decl = PRIVATE decls "in" decls "end"
Declaration* Parser::private_declaration() {
  const Span keyword = in_.take().span;
  PrivateDeclaration both{declarations()};
  in_.expect_landmark(Tok::in);
  both.exported = declarations();
  expect_closer(words_.spelling(Tok::end), keyword);
  return make<Declaration>(keyword, std::move(both));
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

}  // namespace pauta::triangle
