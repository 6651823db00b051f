#include "support/rough_tokens.h"

#include <algorithm>

#include "support/text.h"

namespace pauta {

bool is_among(std::string_view word, std::string_view list) {
  for (;;) {
    const std::size_t space = list.find(' ');
    if (list.substr(0, space) == word) return true;
    if (space == list.npos) return false;
    list.remove_prefix(space + 1);
  }
}

std::vector<std::string_view> rough_tokens_of(std::string_view line, std::string_view comment) {
  constexpr std::string_view pairs =
      "== != <= >= := :: && || ++ -- += -= *= /= %= ** // /* << >> <> -> ..";
  std::vector<std::string_view> tokens;
  while (!(line = trim(line)).empty()) {
    std::size_t size = 1;
    const auto is_in_word = [&](char c) {
      return is_name_part(c) || !is_ascii(c) || (c == '.' && is_digit(line[0]));
    };
    if (is_in_word(line[0])) {
      while (size < line.size() && is_in_word(line[size]) && line.substr(size, 2) != "..") ++size;
    } else if (line[0] == '"' || line[0] == '\'') {
      size = std::min(line.find(line[0], 1), line.size() - 1) + 1;
    } else if (is_among(line.substr(0, 2), pairs)) {
      size = std::min<std::size_t>(2, line.size());
    }
    // MAPL's comment starts with a quote, which is also how its beginners write a character.
    const bool is_character =
        line[0] == '\'' && size == (line.substr(1, 1) == "\\" ? 4 : 3) && line[size - 1] == '\'';
    // Likewise, Triangle's starts with the '!' of '!='.
    const bool is_operator = line.starts_with("!=");
    if (!comment.empty() && line.starts_with(comment) && !is_character && !is_operator) break;
    tokens.push_back(line.substr(0, size));
    line.remove_prefix(size);
  }
  return tokens;
}

std::size_t size_of_brackets(RoughTokens tokens) {
  if (tokens.empty() || !is_among(tokens[0], "( [")) return 0;
  int depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (is_among(tokens[at], "( [")) ++depth;
    if (is_among(tokens[at], ") ]") && --depth == 0) return at + 1;
  }
  return 0;
}

std::size_t size_of_variable(RoughTokens tokens) {
  if (tokens.empty() || !is_name(tokens[0])) return 0;
  std::size_t size = 1;
  while (size + 1 < tokens.size()) {
    const std::size_t more = tokens[size] == "[" ? size_of_brackets(tokens.subspan(size))
                             : tokens[size] == "." && is_name(tokens[size + 1]) ? 2
                                                                                : 0;
    if (more == 0) break;
    size += more;
  }
  return size;
}

std::size_t size_of_operand(RoughTokens tokens) {
  if (tokens.empty()) return 0;
  if (tokens[0] == "(") return size_of_brackets(tokens);
  if (is_digit(tokens[0][0]) || tokens[0][0] == '\'') return 1;
  const std::size_t size = size_of_variable(tokens);
  const bool is_call = size > 0 && size < tokens.size() && tokens[size] == "(";
  return is_call ? size + size_of_brackets(tokens.subspan(size)) : size;
}

std::size_t size_of_value(RoughTokens tokens, bool is_list) {
  std::size_t size = 0;
  while (size < tokens.size() && (is_list || tokens[size] != ",") &&
         !is_among(tokens[size], "; : ) ] { } then else do end in")) {
    size += std::max<std::size_t>(size_of_brackets(tokens.subspan(size)), 1);
  }
  return size;
}

}  // namespace pauta
