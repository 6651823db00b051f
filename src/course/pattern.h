// The syntax of a construct, as in "do <body:block> while ( <test:bool> ) ;".
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "course/file_text.h"

namespace pauta {

// What a hole matches. The first five are expressions, of that type.
enum class Sort : std::uint8_t {
  integer,
  real,
  character,
  condition,
  generic,  // T
  literal,
  name,
  statement,
  statements,
  block,
  simple,
};

// As a pattern writes it: "int", "T", "block".
std::string_view name_of(Sort sort);
std::optional<Sort> find_sort(std::string_view name);
constexpr bool is_expression(Sort sort) { return sort <= Sort::generic; }
constexpr bool is_statement(Sort sort) { return sort >= Sort::statement; }

// Holes, parts and words are known by their index in the pattern. This stands for none.
inline constexpr std::size_t no_index = SIZE_MAX;

struct Hole {
  std::string name;
  Sort sort = Sort::integer;
  bool is_lvalue = false;
  // Where it is among the pattern's words, and the innermost part around it.
  std::size_t word = 0;
  std::size_t part = no_index;
  // A literal that must be different each time that it matches, as the labels of a `case` must.
  bool is_label = false;
};

// Whether the same text is read for both holes, whatever its type has to be.
bool read_alike(const Hole& a, const Hole& b);

// What stands between <( and )?>, )*> or )+>.
struct PatternPart {
  bool optional = false;
  bool repeats = false;
  std::size_t parent = no_index;
  // Its words are [begin, end).
  std::size_t begin = 0;
  std::size_t end = 0;
};

// One way in which a pattern can go on.
struct Successor {
  // The next word, or no_index if the pattern can end here.
  std::size_t word = no_index;
  // The outermost part that begins, or begins again, on the way there.
  std::size_t entered = no_index;
};

struct PatternWord {
  // Empty for a hole.
  std::string token;
  std::size_t hole = no_index;
  std::size_t part = no_index;
  Span span;
  std::vector<Successor> successors;

  bool is_hole() const { return hole != no_index; }
};

// Its first word is in no part.
struct Pattern {
  std::vector<PatternWord> words;
  std::vector<Hole> holes;
  std::vector<PatternPart> parts;

  std::size_t find_hole(std::string_view name) const;
  // The hole at a word, or null for a token.
  const Hole* hole_at(std::size_t word) const {
    return words[word].is_hole() ? &holes[words[word].hole] : nullptr;
  }
  bool has_expression_at(std::size_t word) const {
    return words[word].is_hole() && is_expression(hole_at(word)->sort);
  }
  bool can_end_after(std::size_t word) const;
  bool starts_with_expression() const { return has_expression_at(0); }
  bool ends_with_expression() const;
  // The parts around `part`, the outermost first and `part` itself last.
  std::vector<std::size_t> path_to(std::size_t part) const;
};

// Nothing, with an error, unless one token of lookahead is enough to follow the pattern.
std::optional<Pattern> read_pattern(const FileText& written, Diagnostics& diagnostics);

}  // namespace pauta
