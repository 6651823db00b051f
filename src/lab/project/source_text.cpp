#include "lab/project/source_text.h"

#include <algorithm>

#include "support/text.h"

namespace pauta::lab {
namespace {

void skip_past(std::string_view& text, std::string_view end) {
  const std::size_t at = text.find(end, 1);
  text.remove_prefix(at == text.npos ? text.size() : at + end.size());
}

// A quote that is left open ends with its line.
std::string take_string(std::string_view& text) {
  std::string string;
  std::size_t at = 1;
  for (; at < text.size() && text[at] != text[0] && text[at] != '\n'; ++at) {
    const bool is_escape = text[at] == '\\' && at + 1 < text.size();
    if (is_escape) ++at;
    string += is_escape && is_letter(text[at]) ? ' ' : text[at];
  }
  text.remove_prefix(std::min(at + 1, text.size()));
  return string;
}

}  // namespace

SourceText::SourceText(std::string_view text) {
  const auto is_in_name = [](char c) { return is_name_part(c) || !is_ascii(c); };
  while (!text.empty()) {
    if (text.starts_with("//")) {
      skip_past(text, "\n");
    } else if (text.starts_with("/*")) {
      skip_past(text, "*/");
    } else if (text[0] == '"' || text[0] == '\'') {
      strings.push_back(take_string(text));
    } else {
      const auto name = static_cast<std::size_t>(
          std::find_if_not(text.begin(), text.end(), is_in_name) - text.begin());
      if (name > 0 || text[0] > ' ')
        tokens.emplace_back(text.substr(0, std::max<std::size_t>(name, 1)));
      text.remove_prefix(std::max<std::size_t>(name, 1));
    }
  }
}

bool SourceText::has(std::string_view run) const {
  const std::vector<std::string_view> wanted = words_of(run);
  return std::search(tokens.begin(), tokens.end(), wanted.begin(), wanted.end()) != tokens.end();
}

std::vector<std::string> SourceText::after(std::string_view keyword) const {
  std::vector<std::string> found;
  for (auto at = tokens.begin(); (at = std::find(at, tokens.end(), keyword)) != tokens.end();) {
    const auto end = std::find(++at, tokens.end(), ";");
    found.push_back(join({at, end}, ""));
  }
  return found;
}

}  // namespace pauta::lab
