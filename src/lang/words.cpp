#include "lang/words.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta {
namespace {

// The keyword that is spelled `word`, which is usually `word` itself.
std::string_view keyword_spelled(std::string_view word, const Words& words) {
  if (!words.contains(word) && !is_name(word)) return word;
  const auto own = words.find(word);
  if (own != words.end() && own->second == word) return word;
  for (const auto& [keyword, spelling] : words) {
    if (spelling == word) return keyword;
  }
  return word;
}

std::vector<Keyword> keywords_of(const Course& course, const std::vector<Construct>& constructs) {
  std::vector<Keyword> all = language_of(course).lexicon(course).keywords;
  for (const Construct& construct : constructs) {
    for (const PatternWord& word : construct.pattern.words) {
      const auto is_it = [&](const Keyword& each) { return course.word(each.name) == word.token; };
      if (!is_name(word.token)) continue;
      const auto known = std::find_if(all.begin(), all.end(), is_it);
      if (known == all.end()) {
        all.push_back({keyword_spelled(word.token, course.words)});
      } else {
        known->is_off = false;
      }
    }
  }
  return all;
}

const Keyword* find_keyword(const std::vector<Keyword>& all, std::string_view key,
                            const Course& course) {
  for (const Keyword& keyword : all) {
    if (keyword.name == key) return &keyword;
  }
  for (const Keyword& keyword : all) {
    if (course.word(keyword.name) == key) return &keyword;
  }
  return nullptr;
}

}  // namespace

bool add_words(const std::vector<std::pair<FileText, FileText>>& words,
               const std::vector<Construct>& constructs, Course& course, Diagnostics& diagnostics) {
  if (words.empty()) return true;
  const auto fail = [&](const FileText& where, std::string message, std::string hint) {
    return refuse(diagnostics, "course-word"_code, where.file, where.span, std::move(message),
                  std::move(hint));
  };
  const Course before = course;
  const std::vector<Keyword> keywords = keywords_of(before, constructs);
  for (const auto& [key, word] : words) {
    const Keyword* keyword = find_keyword(keywords, key.text, before);
    if (keyword == nullptr) {
      std::vector<std::string> names;
      names.reserve(keywords.size());
      for (const Keyword& each : keywords) names.emplace_back(each.name);
      return fail(key, fmt::format("'{}' is not a keyword of the base", excerpt(key.text)),
                  "the base's word goes on the left; it has " + join(names, ", "));
    }
    const bool is_symbol = word.text.find_first_not_of("%&*+-/:<=>?@\\^|~") == word.text.npos;
    if (!is_name(word.text) && !(keyword->is_free && is_symbol)) {
      return fail(word, fmt::format("'{}' cannot be a keyword", excerpt(word.text)),
                  "a keyword has only letters without accents, digits and '_'");
    }
    course.words[std::string(keyword->name)] = word.text;
  }
  for (const auto& [key, word] : words) {
    const Keyword* own = find_keyword(keywords, key.text, before);
    for (const Keyword& other : keywords) {
      if (&other == own || own->is_free || other.is_free || other.is_off ||
          course.word(other.name) != word.text)
        continue;
      return fail(word, fmt::format("'{}' is already the word for '{}'", word.text, other.name),
                  "give each keyword a word of its own");
    }
  }
  return true;
}

void respell(Construct& construct, const Words& from, const Words& to) {
  if (from == to) return;
  const auto respelled = [&](std::string_view word) {
    const auto old = from.find(word);
    // A keyword that an earlier file respelled has become an ordinary word.
    if (old != from.end() && old->second != word && keyword_spelled(word, from) == word)
      return word;
    const auto found = to.find(keyword_spelled(word, from));
    const auto same = found == to.end() ? from.end() : from.find(found->first);
    const bool is_unchanged =
        found == to.end() || (same != from.end() && same->second == found->second);
    return is_unchanged ? word : std::string_view(found->second);
  };
  for (PatternWord& word : construct.pattern.words) {
    if (is_name(word.token)) word.token = std::string(respelled(word.token));
  }
  for (FileText& example : construct.written.examples) {
    std::string text = replace_names(example.text, respelled);
    if (text != example.text) example = {std::move(text), example.file, example.span};
  }
}

std::vector<std::string> reserved_words(const Course& course) {
  std::vector<std::string> all;
  const auto add = [&](std::string_view word) {
    if (is_name(word) && std::count(all.begin(), all.end(), word) == 0) all.emplace_back(word);
  };
  for (const Keyword& keyword : language_of(course).lexicon(course).keywords) {
    if (!keyword.is_off) add(keyword.spelling(course));
  }
  for (const auto& construct : course.constructs) {
    for (const PatternWord& word : construct->pattern.words) add(word.token);
  }
  return all;
}

Pitfalls pitfalls_of(const Course& course) {
  Pitfalls table = language_of(course).pitfalls(course);
  table.words["title"] = language_of(course).title;
  for (const std::string& word : reserved_words(course)) table.own_tokens.insert(word);
  for (const auto& construct : course.constructs) {
    for (const PatternWord& word : construct->pattern.words) table.own_tokens.insert(word.token);
  }
  return table;
}

}  // namespace pauta
