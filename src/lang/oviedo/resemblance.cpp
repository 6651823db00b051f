// Tells the three languages from each other and from other texts, by the ways in which their
// definitions and statements begin.
#include <algorithm>
#include <array>

#include "lang/oviedo/compile.h"
#include "lang/oviedo/lexer.h"

namespace pauta::oviedo {
namespace {

// A pattern has a character for each token: the token itself, or a letter from shape_of().
struct Clue {
  std::string_view pattern;
  // For C--, Python-- and dlp.
  std::array<int, 3> weights;
};

constexpr Clue clues[] = {
    {"0n(", {6, 0, 0}},   {"tn(", {4, 0, 0}},    {"tn;", {3, 0, 0}},   {"tn,n", {3, 0, 0}},
    {"tn=", {1, 0, 0}},   {"tn[", {1, 0, 0}},    {"t[1]", {3, 0, 0}},  {"s{t", {3, 0, 0}},
    {"wn;", {2, 0, 0}},   {"w1;", {2, 0, 0}},    {"dn(", {0, 8, 0}},   {"n:t;", {0, 2, 0}},
    {"n,n:", {0, 2, 0}},  {"n:[1]", {0, 2, 0}},  {"n:s{", {0, 4, 0}},  {"in;", {0, 2, 0}},
    {"pn;", {0, 1, 1}},   {"p1;", {0, 1, 1}},    {"rn;", {1, 0, 1}},   {"vn:t", {0, 0, 5}},
    {"vn:[1", {0, 0, 5}}, {"vn,n:t", {0, 0, 5}}, {"sn{n:", {0, 0, 6}}, {"n(){", {0, 0, 5}},
    {"n():t", {0, 0, 5}}, {"n(n:t", {0, 0, 5}},  {"n(n:[", {0, 0, 5}}, {"ln;", {0, 0, 2}},
    {"l1;", {0, 0, 2}},
};

// The first tokens are enough.
constexpr std::size_t tokens_to_read = 1500;

// Every language's keywords count, whichever the lexer was told.
char shape_of(TokenKind kind, std::string_view text) {
  if (kind >= TokenKind::integer && kind <= TokenKind::character) return '1';
  if (kind == TokenKind::invalid) return '?';
  if (!is_name_start(text.front())) return text.size() == 1 ? text.front() : '?';
  static constexpr std::pair<std::string_view, char> words[] = {
      {"int", 't'},    {"char", 't'},  {"double", 't'},  {"float", 't'},  {"void", '0'},
      {"struct", 's'}, {"def", 'd'},   {"var", 'v'},     {"write", 'w'},  {"read", 'r'},
      {"input", 'i'},  {"print", 'p'}, {"println", 'l'}, {"printsp", 'l'}};
  for (const auto& [word, shape] : words) {
    if (text == word) return shape;
  }
  return 'n';
}

std::string shapes_of(const Source& text) {
  Names names;
  Diagnostics ignored(text);
  Lexer lexer(text, Dialect::cmm, names, ignored);
  std::string shapes;
  while (shapes.size() < tokens_to_read) {
    const Token token = lexer.next();
    if (token.kind == TokenKind::end) break;
    shapes += shape_of(token.kind, text.text(token.span));
  }
  return shapes;
}

std::array<int, 3> evidence_in(std::string_view shapes) {
  std::array<int, 3> points{};
  // Python-- writes a variable as dlp writes a field, so the fields of named structs don't count.
  bool in_named_struct = false;
  for (std::size_t at = 0; at < shapes.size(); ++at) {
    const char before = at == 0 ? ';' : shapes[at - 1];
    if (before == '}') in_named_struct = false;
    const bool starts = before == ';' || before == '{' || before == '}';
    // `def f(` and `void f(` are telling even after a mistake.
    if (in_named_struct || (!starts && shapes[at] != 'd' && shapes[at] != '0')) continue;
    const std::string_view rest = shapes.substr(at);
    in_named_struct = rest.starts_with("sn{n");
    for (const Clue& clue : clues) {
      if (!rest.starts_with(clue.pattern)) continue;
      for (std::size_t i = 0; i < points.size(); ++i) points[i] += clue.weights[i];
    }
  }
  return points;
}

}  // namespace

int resemblance(Dialect dialect, const Source& text) {
  const std::array<int, 3> points = evidence_in(shapes_of(text));
  const int own = points[static_cast<std::size_t>(dialect)];
  const int score = 95 * own / (own + 4);
  return own == *std::max_element(points.begin(), points.end()) ? score : score / 4;
}

}  // namespace pauta::oviedo
