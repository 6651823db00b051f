#include "generate/print.h"

#include <algorithm>
#include <utility>

#include "support/text.h"

namespace pauta::generate {
namespace {

bool prints_nothing(const Node& node) {
  return node.is_list && std::all_of(node.parts.begin(), node.parts.end(), prints_nothing);
}

class Printer {
 public:
  Printer(const Spelling& spelling, const Keywords& keywords)
      : spelling_(spelling), keywords_(keywords) {}

  Printed finish(const Node& program) {
    print(program);
    write("\n");
    return std::move(printed_);
  }

 private:
  void print(const Node& node) {
    const int outer = test_;
    if (node.test >= 0) test_ = node.test;
    if (node.restarts_locals) counts_['v'] = 0;
    printed_.input += node.input;
    node.is_list ? print_list(node) : print_form(node);
    test_ = outer;
  }

  void print_list(const Node& node) {
    bool first = true;
    for (const Node& part : node.parts) {
      if (prints_nothing(part)) continue;
      if (!std::exchange(first, false)) write(node.pattern);
      print(part);
    }
    if (first) print_form(text(node.when_empty));
  }

  void print_form(const Node& node) {
    const std::string_view pattern = node.pattern;
    auto part = node.parts.begin();
    for (std::size_t at = 0, length = 1; at < pattern.size(); at += std::exchange(length, 1)) {
      if (pattern[at] == '@' || pattern[at] == '?') {
        const bool bracketed = pattern[at] == '?' && part->compound;
        const int step = at > 0 && pattern[at - 1] == '\n' ? 1 : 0;
        depth_ += step;
        if (bracketed) write("(");
        print(*part++);
        if (bracketed) write(")");
        depth_ -= step;
      } else if (pattern[at] == '$') {
        length = name_length(pattern.substr(at));
        write(numbered(pattern.substr(at + 1, length - 1)));
      } else if (pattern[at] == '`') {
        length = pattern.find('`', at + 1) + 1 - at;
        write_marked(pattern.substr(at + 1, length - 2));
      } else {
        length = plain_length(pattern.substr(at));
        write_plain(pattern.substr(at, length));
      }
    }
  }

  static std::size_t plain_length(std::string_view pattern) {
    return std::min(pattern.find_first_of("@?$`"), pattern.size());
  }

  // Within verbatim text, a backspace stands for the mark that would end it.
  void write_marked(std::string_view key) {
    if (key.starts_with('=')) return write(replace_all(key.substr(1), "\b", "`"));
    write_plain(spelling_.at(std::string(key)));
  }

  void write_plain(std::string_view text) {
    if (keywords_.empty()) return write(text);
    write(replace_names(text, [&](std::string_view word) {
      const auto found = keywords_.find(word);
      return found == keywords_.end() ? word : std::string_view(found->second);
    }));
  }

  // Names are numbered as they first appear, so no two tests share one and none is skipped.
  const std::string& numbered(std::string_view name) {
    std::string& known = names_[{test_, std::string(name)}];
    if (known.empty()) {
      known = name.substr(0, name.find_first_of("0123456789"));
      if (const auto letters = spelling_.find("names"); letters != spelling_.end())
        known += letters->second;
      known += std::to_string(++counts_[name.front()]);
    }
    return known;
  }

  // Leaves out empty lines.
  void write(std::string_view piece) {
    for (const char c : piece) {
      if (at_line_start_ && c == '\n') continue;
      if (at_line_start_) {
        for (int level = 0; level < depth_; ++level) printed_.source += spelling_.at("indent");
        printed_.test_of_line.push_back(test_);
      }
      printed_.source += c;
      at_line_start_ = c == '\n';
    }
  }

  const Spelling& spelling_;
  const Keywords& keywords_;
  Printed printed_;
  std::map<std::pair<int, std::string>, std::string> names_;
  std::map<char, int> counts_;
  int test_ = -1;
  int depth_ = 0;
  bool at_line_start_ = true;
};

}  // namespace

Printed print(const Node& program, const Spelling& spelling, const Keywords& keywords) {
  return Printer(spelling, keywords).finish(program);
}

}  // namespace pauta::generate
