// All in which one of Oviedo's languages differs from the others: how it is read, how it is
// written, and a few rules. Each file of syntax/ fills in one of these.
#pragma once

#include <string_view>
#include <vector>

#include "generate/print.h"
#include "lang/common/language.h"
#include "lang/oviedo/token.h"

namespace pauta::oviedo {

struct Tree;

struct SpelledToken {
  std::string_view text;
  // TokenKind::name for a word that is a keyword in one place only, and a name everywhere else.
  TokenKind kind;
};

// Tokens that a definition or a statement of the language begins with, and how telling they are.
// NAME stands for any name, TYPE for a simple type, and 1 for any literal.
struct Clue {
  std::string_view tokens;
  int weight = 0;
};

// The defaults are those of C--.
struct Rules {
  // The tokens around a block.
  TokenKind opener = TokenKind::left_brace;
  TokenKind closer = TokenKind::right_brace;
  bool has_semicolons = true;
  // The body of an `if` or a `while` may be one statement, without the tokens around it.
  bool has_bare_bodies = true;
  // `print;` and `return;` are statements.
  bool has_bare_statements = false;
  bool has_late_definitions = false;
  // `==` binds less tightly than `<`, and `||` less than `&&`.
  bool has_c_precedence = false;
  bool names_take_enye = false;
  // A function and a variable may have the same name.
  bool functions_have_own_scope = false;
  bool chars_take_operators = true;
  bool casts_may_keep_type = true;
  // An `if` without `else` has no `jmp`.
  bool has_short_if = false;
  // The address templates write `pusha bp`, `push`, `mul` and `add`, and directives say `float`.
  bool has_other_mnemonics = false;
};

// Something that years have spelled in several ways, and the construct that shows which of them a
// compiler takes. The first way is pauta's own.
struct Variation {
  enum class Probe {
    any_program,
    procedure,
    else_part,
    real_variable,
    cast,
    structure,
    bare_return
  };

  Probe probe = Probe::any_program;
  std::vector<generate::Spelling> ways;
};

// How generated programs are written, as the patterns of generate/tree.h. NAME, TYPE and LENGTH are
// filled in.
struct Forms {
  // A part is the type. A statement's terminator is added to the first two.
  std::string_view variable, field, parameter, reference_parameter;
  // The real type, if not its keyword.
  std::string_view real;
  // A part is the elements' type. With `lengths_follow`, all of them come after the innermost type.
  std::string_view array = "[LENGTH]@";
  bool lengths_follow = false;
  // A part is the fields. With NAME in it, this is a definition, and the type is that name.
  std::string_view structure = "struct { @ }";
  // The parts are the parameters, the locals and the statements.
  // `main` is written as a procedure, unless it has a form of its own.
  std::string_view function, procedure, main;
  // The parts are a condition and blocks.
  std::string_view when = "if (@) {\n@\n}";
  std::string_view when_else = "if (@) {\n@\n} else {\n@\n}";
  std::string_view bare_when_else = "if (@)\n@\nelse\n@";
  std::string_view loop = "while (@) {\n@\n}";
  std::string_view block = "{\n@\n}";
  // A part is a list of expressions.
  std::string_view write, read;
  std::string_view bare_return;
  std::string_view cast = "(TYPE)?";
  // Most of its compilers take only the plainest literals, and one name in a definition.
  bool is_spare = false;
  // The first is tried on the smallest program.
  std::vector<Variation> variations = {{Variation::Probe::any_program, {{}}}};
};

// What messages tell a user to write.
struct Hints {
  std::string_view main;
  std::string_view array;
  // {} is the type.
  std::string_view cast = "({})(...)";
};

struct Syntax {
  // As the table of languages has them.
  std::string_view name, title, extension;
  std::vector<std::string_view> unfit_features;

  // Those besides char, int, if, else, while and return; and symbols that only it has.
  std::vector<SpelledToken> keywords, symbols;
  bool has_hash_comments = false;
  // It gives a tree even after errors, with what could be understood.
  Tree (*parse)(const Source&, const Syntax&, const Course&, Diagnostics&) = nullptr;
  std::vector<Clue> clues;

  Rules rules;
  Forms forms;
  Hints hints;
  // Before those of syntax/pitfalls.cpp.
  std::vector<Pitfall> pitfalls;

  std::string_view terminator() const { return rules.has_semicolons ? ";" : ""; }
  std::vector<CommentStyle> comments() const;
  // With those that all the languages share, and those of the course's features.
  std::vector<SpelledToken> keywords_in(const Course& course) const;
  // The plain language's word for a keyword; empty if it has none.
  std::string_view keyword(TokenKind kind) const;
};

}  // namespace pauta::oviedo
