// The tokens of one line of a program that has errors, in no language in particular.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace pauta {

// Whether `word` is one of `list`, which has spaces between its words.
bool is_among(std::string_view word, std::string_view list);

// They end where `comment` starts. Each is a view of `line`.
std::vector<std::string_view> rough_tokens_of(std::string_view line, std::string_view comment);

// Each of these says how many tokens at the start of `tokens` make up the thing, or gives 0.
using RoughTokens = std::span<const std::string_view>;
// From a '(' or a '[' to the bracket that closes it.
std::size_t size_of_brackets(RoughTokens tokens);
std::size_t size_of_variable(RoughTokens tokens);
std::size_t size_of_operand(RoughTokens tokens);
// Up to the end of the statement, a bracket that it didn't open or, unless `is_list`, a comma.
std::size_t size_of_value(RoughTokens tokens, bool is_list);

}  // namespace pauta
