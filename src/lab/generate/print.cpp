#include "lab/generate/print.h"

#include <algorithm>
#include <utility>

namespace pauta::lab {
namespace {

bool prints_nothing(const Node& node) {
  return node.is_list && std::all_of(node.parts.begin(), node.parts.end(), prints_nothing);
}

class Printer {
 public:
  explicit Printer(const Spelling& spelling) : spelling_(spelling) {}

  Printed finish(const Node& program) {
    print(program);
    write("\n");
    return std::move(printed_);
  }

 private:
  void print(const Node& node) {
    const int outer = check_;
    if (node.check >= 0) check_ = node.check;
    if (node.restarts_locals) counts_['v'] = 0;
    printed_.input += node.input;
    node.is_list ? print_list(node) : print_form(node);
    check_ = outer;
  }

  void print_list(const Node& node) {
    bool first = true;
    for (const Node& part : node.parts) {
      if (prints_nothing(part)) continue;
      if (!std::exchange(first, false)) write(node.pattern);
      print(part);
    }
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
        write(spelling_.at(std::string(pattern.substr(at + 1, length - 2))));
      } else {
        write(pattern.substr(at, 1));
      }
    }
  }

  // Names are numbered as they first appear, so no two checks share one and none is skipped.
  const std::string& numbered(std::string_view name) {
    std::string& known = names_[{check_, std::string(name)}];
    if (known.empty()) {
      known = name.substr(0, name.find_first_of("0123456789"));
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
        printed_.check_of_line.push_back(check_);
      }
      printed_.source += c;
      at_line_start_ = c == '\n';
    }
  }

  const Spelling& spelling_;
  Printed printed_;
  std::map<std::pair<int, std::string>, std::string> names_;
  std::map<char, int> counts_;
  int check_ = -1;
  int depth_ = 0;
  bool at_line_start_ = true;
};

}  // namespace

Printed print(const Node& program, const Spelling& spelling) {
  return Printer(spelling).finish(program);
}

}  // namespace pauta::lab
