#include "lang/triangle/triangle.h"

#include <algorithm>
#include <set>

#include "lang/triangle/checker.h"
#include "lang/triangle/lexer.h"
#include "lang/triangle/parser.h"
#include "lang/triangle/templates.h"

namespace pauta::triangle {
namespace {

// Two tokens in a row that speak for Triangle. An empty text stands for any token.
struct Sign {
  std::string_view first;
  std::string_view second;
  int points;
};

constexpr Sign signs[] = {
    {"let", "var", 60},   {"let", "const", 60}, {"let", "type", 60},  {"let", "proc", 60},
    {"let", "func", 60},  {"putint", "(", 50},  {"puteol", "(", 50},  {"getint", "(", 50},
    {"geteol", "(", 50},  {"put", "(", 25},     {"get", "(", 10},     {"(", "var", 15},
    {"", ":=", 25},       {")", "~", 30},       {":", "Integer", 20}, {":", "Char", 20},
    {":", "Boolean", 20}, {"in", "begin", 30},  {"do", "begin", 15},  {"then", "begin", 15},
    {"begin", "end", 20}, {";", "end", 10},     {")", "{", -40},      {":", "int", -30},
};

}  // namespace

int resemblance(const Source& text) {
  constexpr int sample = 4000;
  Diagnostics ignored(text);
  const Course plain;
  const Vocabulary words(plain);
  Lexer lexer(text, words, ignored);
  std::set<const Sign*> seen;
  std::string_view previous;
  for (int count = 0; count < sample; ++count) {
    const Token token = lexer.next();
    if (token.kind == TokenKind::end_of_file) break;
    for (const Sign& sign : signs) {
      if (sign.second == text.text(token.span) && (sign.first.empty() || sign.first == previous)) {
        seen.insert(&sign);
      }
    }
    previous = text.text(token.span);
  }
  int points = 0;
  for (const Sign* sign : seen) points += sign->points;
  return std::clamp(points, 0, 100);
}

bool analyse(const Source& text, const Course& course, Tree& tree, Diagnostics& diagnostics) {
  if (Parser(text, course, tree, diagnostics).program()) {
    Checker(text, course, tree, diagnostics).check(*tree.program);
  }
  return !diagnostics.has_errors();
}

std::unique_ptr<Program> compile(const Source& text, const Course& course, const Purpose&,
                                 Diagnostics& diagnostics) {
  Tree tree;
  if (!analyse(text, course, tree, diagnostics)) return nullptr;

  auto program = std::make_unique<tam::Program>();
  program->source = text;
  program->compiled = true;
  program->primitives = tam::PrimitiveTable(course.code.primitives);
  for (const auto& construct : course.constructs) program->origins.keep(construct);
  Layout layout(tree.types, *program, diagnostics);
  Emitter code(*program, layout, diagnostics);
  Templates(tree.types, course, code, layout, diagnostics).run(*tree.program);
  code.finish();
  if (diagnostics.has_errors()) return nullptr;
  return program;
}

}  // namespace pauta::triangle
