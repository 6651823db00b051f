#include "support/hint_text.h"

#include <algorithm>

#include "support/rough_tokens.h"
#include "support/text.h"

namespace pauta {
namespace {

// The characters between the quotes of `literal`. An escape such as \n is one.
std::vector<std::string_view> characters_in(std::string_view literal) {
  std::string_view rest = literal.substr(1);
  if (rest.ends_with(literal[0])) rest.remove_suffix(1);
  std::vector<std::string_view> all;
  while (!rest.empty()) {
    const std::string_view from = rest;
    if (take_character(rest) == '\\' && !rest.empty()) take_character(rest);
    all.push_back(from.substr(0, from.size() - rest.size()));
  }
  return all;
}

std::string one_by_one(std::string_view literal) {
  constexpr std::size_t most = 6;
  std::vector<std::string> all;
  for (const std::string_view character : characters_in(literal)) {
    all.push_back(all.size() == most ? "..."
                  : character == "'" ? R"('\39')"
                                     : "'" + std::string(character) + "'");
    if (all.size() > most) break;
  }
  return all.empty() ? R"('\n')" : join(all, ", ");
}

std::string with_characters(std::string_view values) {
  std::string result;
  const char* done = values.data();
  for (const std::string_view token : rough_tokens_of(values, "")) {
    const bool is_comma = is_among(token, "<< >>");
    if (!is_comma) result.append(done, token.data());
    done = token.data() + token.size();
    result += is_comma                              ? ","
              : token == "endl"                     ? R"('\n')"
              : token[0] == '"' || token[0] == '\'' ? one_by_one(token)
              : token == "&"                        ? ""
                                                    : std::string(token);
  }
  return result;
}

std::string code_of(std::string_view literal) {
  const std::vector<std::string_view> all = characters_in(literal);
  std::string_view first = all.empty() ? " " : all[0];
  if (first == R"(\n)") return "10";
  if (first == R"(\t)") return "9";
  if (first == R"(\0)") return "0";
  if (first.size() > 1 && first[0] == '\\') first.remove_prefix(1);
  return std::to_string(static_cast<std::uint32_t>(take_character(first)));
}

std::string type_called(const std::string& text, const Pitfalls& table) {
  const std::string key = text[0] == '\'' || text[0] == '"' ? "CHAR"
                          : !is_digit(text[0])              ? text
                          : parse_integer(text)             ? "INT"
                                                            : "REAL";
  const auto found = table.types.find(key);
  return found == table.types.end() ? text : found->second;
}

std::string count_between(std::string_view first, std::string_view last) {
  const std::int64_t from = std::min<std::int64_t>(parse_integer(first).value_or(0), INT32_MAX);
  const std::int64_t to = std::min<std::int64_t>(parse_integer(last).value_or(0), INT32_MAX);
  return std::to_string(std::max<std::int64_t>(to - from + 1, 1));
}

class HintFiller {
 public:
  HintFiller(std::string_view text, const std::vector<MatchedWord>& words, const Pitfalls& table)
      : rest_(text), words_(words), table_(table) {}

  // text = (character | "{" KEY (":" text)* "}")*
  std::string text(std::string_view stops) {
    std::string result;
    while (!rest_.empty() && stops.find(rest_[0]) == stops.npos) {
      const bool is_field = rest_.size() > 1 && rest_[0] == '{' && is_name_part(rest_[1]);
      const char first = take();
      is_field ? result += field() : result += first;
    }
    return result;
  }

 private:
  char take() {
    if (rest_.empty()) return '}';
    const char first = rest_[0];
    rest_.remove_prefix(1);
    return first;
  }

  std::string field() {
    std::vector<MatchedWord> parts;
    do {
      parts.push_back({text(":}")});
    } while (take() == ':');
    const std::string& key = parts[0].text;
    if (const std::optional<std::int64_t> number = parse_integer(key)) {
      const MatchedWord& word = words_.at(static_cast<std::size_t>(*number));
      return parts.size() == 1 ? word.text : std::string(split(parts[1].text, '|').at(word.choice));
    }
    const auto phrase = table_.words.find(key);
    if (phrase != table_.words.end()) return fill_hint(phrase->second, parts, table_);
    return key == "count" ? count_between(parts.at(1).text, parts.at(2).text)
                          : changed(key, parts.at(1).text);
  }

  std::string changed(std::string_view how, const std::string& text) const {
    const std::vector<std::string_view> tokens = rough_tokens_of(text, "");
    if (tokens.empty()) return text;
    if (how == "type") return type_called(text, table_);
    if (how == "characters") return with_characters(text);
    if (how == "code") return code_of(text);
    if (how == "lower") return to_lower(text);
    if (how == "keyword") return std::string(misspelt_keyword(text, table_).value_or(text));
    if (how == "operand") return size_of_operand(tokens) == tokens.size() ? text : "(" + text + ")";
    const bool is_enclosed = tokens[0] == "(" && size_of_brackets(tokens) == tokens.size();
    return is_enclosed ? std::string(trim(text.substr(1, text.size() - 2))) : text;
  }

  std::string_view rest_;
  const std::vector<MatchedWord>& words_;
  const Pitfalls& table_;
};

}  // namespace

std::string fill_hint(std::string_view text, const std::vector<MatchedWord>& words,
                      const Pitfalls& table) {
  return HintFiller(text, words, table).text("");
}

std::optional<std::string_view> misspelt_keyword(std::string_view name, const Pitfalls& table) {
  if (name.size() < 3 || !is_name(name) || table.own_tokens.contains(name)) return std::nullopt;
  for (const std::string_view keyword : table.own_tokens) {
    if (keyword.size() < 3 || !is_name(keyword)) continue;
    const auto same = static_cast<std::size_t>(
        std::mismatch(name.begin(), name.end(), keyword.begin(), keyword.end()).first -
        name.begin());
    const std::string_view written = name.substr(same), meant = keyword.substr(same);
    const bool is_swap = written.size() > 1 && meant.size() > 1 && written[0] == meant[1] &&
                         written[1] == meant[0] && written.substr(2) == meant.substr(2);
    if (is_swap || (!written.empty() && written.substr(1) == meant) ||
        (!meant.empty() && written == meant.substr(1))) {
      return keyword;
    }
  }
  return std::nullopt;
}

}  // namespace pauta
