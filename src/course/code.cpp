#include "course/code.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta {
namespace {

using ItemKind = CodeItem::Kind;

constexpr std::size_t most_items = 200;
constexpr std::size_t deepest_braces = 4;

// Comments are those of MAPL's and TAM's listings, and TOML's own.
std::string_view without_comment(std::string_view line) {
  return line.substr(0, std::min(line.find_first_of("'!#"), line.find("//")));
}

class CodeReader {
 public:
  CodeReader(const FileText& written, const Pattern& pattern, Diagnostics& diagnostics)
      : written_(written), pattern_(pattern), diagnostics_(diagnostics) {}

  std::optional<ConstructCode> read() {
    for (const std::string_view line : split(written_.text, '\n')) {
      for (const std::string_view item : split(without_comment(line), ';')) {
        if (!add(trim(item))) return std::nullopt;
      }
    }
    if (!open_.empty()) {
      fail(code_[open_.back()].span, "this '{' is never closed",
           "end it with a line that holds '}'");
      return std::nullopt;
    }
    for (CodeItem& item : code_) {
      if (item.kind == ItemKind::instruction && !find_label(item)) return std::nullopt;
    }
    return std::move(code_);
  }

 private:
  bool fail(Span span, std::string message, std::string hint = {}) {
    return refuse(diagnostics_, "construct-code"_code, written_.file, span, std::move(message),
                  std::move(hint));
  }

  void push(ItemKind kind, std::string_view text, std::string_view whole,
            std::size_t hole = no_index) {
    code_.push_back({kind, std::string(text), hole, no_index, 0,
                     open_.empty() ? no_index : open_.back(), written_.span_of(whole)});
  }

  bool add(std::string_view item) {
    if (item.empty()) return true;
    if (code_.size() >= most_items) {
      return fail(written_.span_of(item),
                  fmt::format("a template has at most {} lines", most_items));
    }
    const std::size_t colon = item.find(':');
    if (colon != item.npos && is_name(trim(item.substr(0, colon)))) {
      return add_label(trim(item.substr(0, colon))) && add(trim(item.substr(colon + 1)));
    }
    const std::vector<std::string_view> words = words_of(item);
    if (words[0] == "each" || words[0] == "unless") return open_braces(item, words);
    if (words[0] == "bind") return add_bind(item, words);
    if (item == "}") return close_braces(item);
    if (words.size() == 2 && item.ends_with(':')) {
      return fail(written_.span_of(item), "a jump names its label without ':'",
                  "write " + excerpt(item.substr(0, item.size() - 1)));
    }
    if (item.find("[[") != item.npos) return add_function(item);
    return has_its_brackets(item) && add_instruction(item);
  }

  // False for value[e] and value(e), if e is a hole. No instruction looks like that.
  bool has_its_brackets(std::string_view item) {
    const std::size_t open = item.find_first_of("[(");
    if (open == item.npos || !(item.ends_with(']') || item.ends_with(')'))) return true;
    const std::string_view function = trim(item.substr(0, open));
    const std::string_view hole = trim(item.substr(open + 1, item.size() - open - 2));
    if (!is_name(function) || pattern_.find_hole(hole) == no_index) return true;
    return fail(written_.span_of(item), "a code function takes its hole in double brackets",
                fmt::format("write {}[[{}]]", excerpt(function), hole));
  }

  bool add_label(std::string_view name) {
    if (label_named(name) != no_index) {
      return fail(written_.span_of(name),
                  fmt::format("the label '{}' is placed twice", excerpt(name)),
                  "rename one of the two");
    }
    push(ItemKind::label, name, name);
    return true;
  }

  // "each" HOLE "{" | "unless" HOLE "{"
  bool open_braces(std::string_view item, const std::vector<std::string_view>& words) {
    const Span span = written_.span_of(item);
    if (words.size() != 3 || words[2] != "{") {
      return fail(span, fmt::format("'{}' takes a hole and then '{{'", words[0]),
                  fmt::format("write '{} HOLE {{' on one line, the items below it, and '}}' on a "
                              "line of its own",
                              words[0]));
    }
    const std::size_t hole = hole_named(words[1]);
    if (hole == no_index) return false;
    if (pattern_.holes[hole].part == no_index) {
      return fail(span, fmt::format("'{}' is in no optional or repeated part", words[1]),
                  "it always matches once, so remove the braces");
    }
    if (open_.size() == deepest_braces) {
      return fail(span, fmt::format("braces nest at most {} deep", deepest_braces));
    }
    push(words[0] == "each" ? ItemKind::each : ItemKind::unless, "", item, hole);
    open_.push_back(code_.size() - 1);
    return true;
  }

  bool close_braces(std::string_view item) {
    if (open_.empty()) return fail(written_.span_of(item), "this '}' closes nothing", "remove it");
    code_[open_.back()].end = code_.size();
    open_.pop_back();
    return true;
  }

  // "bind" HOLE ["in" HOLE+]
  bool add_bind(std::string_view item, const std::vector<std::string_view>& words) {
    if (words.size() != 2 && (words.size() < 4 || words[2] != "in")) {
      return fail(written_.span_of(item), "'bind' takes one hole: bind i",
                  "to let an expression see the name too, write: bind i in test");
    }
    const std::size_t hole = usable_hole(words[1]);
    if (hole == no_index) return false;
    if (pattern_.holes[hole].sort != Sort::name) {
      return fail(written_.span_of(item), "only a hole of the sort 'name' can be bound");
    }
    push(ItemKind::bind, "", item, hole);
    for (std::size_t word = 3; word < words.size(); ++word) {
      if (code_.back().seen_in.emplace_back(hole_named(words[word])) == no_index) return false;
    }
    return true;
  }

  // FUNCTION "[[" HOLE "]]"
  bool add_function(std::string_view item) {
    const std::size_t open = item.find("[[");
    if (item.find("]]", open) != item.size() - 2) {
      return fail(written_.span_of(item), "this is not a code function applied to a hole",
                  "write one item a line, as in execute[[body]]");
    }
    const std::size_t hole = usable_hole(trim(item.substr(open + 2, item.size() - open - 4)));
    if (hole == no_index) return false;
    push(ItemKind::function, trim(item.substr(0, open)), item, hole);
    return true;
  }

  // It may hold {T} and the {n} of a literal.
  bool add_instruction(std::string_view item) {
    for (std::size_t open = item.find('{'); open != item.npos; open = item.find('{', open + 1)) {
      const std::size_t close = item.find('}', open);
      if (close == item.npos) return fail(written_.span_of(item), "this '{' has no '}'");
      const std::string_view name = item.substr(open + 1, close - open - 1);
      if (name == "T") continue;
      const std::size_t hole = usable_hole(name);
      if (hole == no_index) return false;
      if (pattern_.holes[hole].sort != Sort::literal) {
        return fail(written_.span_of(name),
                    fmt::format("'{}' is not a hole of the sort 'literal'", name),
                    "only T and the name of a literal go between braces");
      }
    }
    push(ItemKind::instruction, item, item);
    return true;
  }

  std::size_t hole_named(std::string_view name) {
    const std::size_t hole = pattern_.find_hole(name);
    if (hole != no_index) return hole;
    std::vector<std::string> names;
    for (const Hole& each : pattern_.holes) names.push_back(each.name);
    fail(written_.span_of(name), fmt::format("the pattern has no hole '{}'", excerpt(name)),
         names.empty() ? "it has no holes at all" : "its holes are " + join(names, ", "));
    return no_index;
  }

  // Outside `each`, a hole must stand for one thing. Statements that are left out stand for
  // nothing.
  std::size_t usable_hole(std::string_view name) {
    const std::size_t index = hole_named(name);
    if (index == no_index) return index;
    const Hole& hole = pattern_.holes[index];
    for (const std::size_t part : pattern_.path_to(hole.part)) {
      const bool repeats = pattern_.parts[part].repeats;
      if (is_entered(part) || (!repeats && is_statement(hole.sort))) continue;
      fail(written_.span_of(name),
           fmt::format("'{}' may match {}", name, repeats ? "several times" : "nothing"),
           fmt::format("put this between 'each {} {{' and '}}'", name));
      return no_index;
    }
    return index;
  }

  bool is_entered(std::size_t part) const {
    return std::any_of(open_.begin(), open_.end(), [&](std::size_t item) {
      const std::vector<std::size_t> path = pattern_.path_to(pattern_.holes[code_[item].hole].part);
      return code_[item].kind == ItemKind::each && std::count(path.begin(), path.end(), part) > 0;
    });
  }

  std::size_t label_named(std::string_view name) const {
    for (std::size_t item = 0; item < code_.size(); ++item) {
      if (code_[item].kind == ItemKind::label && code_[item].text == name) return item;
    }
    return no_index;
  }

  // A label is an instruction's last word, and is seen only inside the braces that place it.
  bool find_label(CodeItem& jump) {
    const std::vector<std::string_view> words = words_of(jump.text);
    jump.label = words.size() > 1 ? label_named(words.back()) : no_index;
    if (jump.label == no_index) return words.size() < 2 || is_no_misspelt_label(jump, words);
    std::size_t scope = jump.parent;
    while (scope != no_index && scope != code_[jump.label].parent) scope = code_[scope].parent;
    if (scope != code_[jump.label].parent) {
      return fail(jump.span, fmt::format("the label '{}' is inside other braces", words.back()),
                  "it is placed anew for each match, so only the code beside it can jump there");
    }
    const std::string_view whole = jump.text;
    jump.text = std::string(trim(whole.substr(0, whole.size() - words.back().size())));
    return true;
  }

  // The mnemonic of every jump starts with a J, in MAPL and in TAM.
  bool is_no_misspelt_label(const CodeItem& jump, const std::vector<std::string_view>& words) {
    if (to_lower(words[0][0]) != 'j' || !is_name(words.back())) return true;
    std::vector<std::string_view> labels;
    for (const CodeItem& item : code_) {
      if (item.kind == ItemKind::label) labels.push_back(item.text);
    }
    const std::optional<std::string_view> meant = closest_name(words.back(), labels);
    return !meant ||
           fail(jump.span, fmt::format("the label '{}' is not placed", excerpt(words.back())),
                fmt::format("did you mean '{}'?", *meant));
  }

  const FileText& written_;
  const Pattern& pattern_;
  Diagnostics& diagnostics_;
  ConstructCode code_;
  // The items whose braces are open, the innermost last.
  std::vector<std::size_t> open_;
};

}  // namespace

std::optional<ConstructCode> read_code(const FileText& written, const Pattern& pattern,
                                       Diagnostics& diagnostics) {
  return CodeReader(written, pattern, diagnostics).read();
}

}  // namespace pauta
