#include "generate/shrink.h"

#include <algorithm>

namespace pauta::generate {
namespace {

using Path = std::vector<std::size_t>;

// Puts `replacement` in the place of the parts [first, end) of the node at `parent`.
struct Edit {
  Path parent;
  std::size_t first = 0, end = 0;
  Nodes replacement;
  // About how much shorter the program gets.
  std::size_t gain = 0;
};

std::size_t size_of(const Node& node) {
  std::size_t size = node.is_list ? 0 : node.sort == statement_sort ? 4 : 1;
  for (const Node& part : node.parts) size += size_of(part);
  return size;
}

// The outermost nodes within `node` that could stand in its place. A list of statements can, if the
// place is in a list.
void find_stand_ins(const Node& node, const std::string& sort, bool in_list,
                    std::vector<Nodes>& found) {
  for (const Node& part : node.parts) {
    if (in_list && part.is_list && !part.parts.empty() && part.parts[0].sort == statement_sort) {
      found.push_back(part.parts);
    } else if (part.sort == sort) {
      found.push_back({part});
    } else {
      find_stand_ins(part, sort, in_list, found);
    }
  }
}

class Edits {
 public:
  Edits(const Node& root, const Syllabus& syllabus) : syllabus_(syllabus) {
    visit(root);
    std::stable_sort(all.begin(), all.end(),
                     [](const Edit& a, const Edit& b) { return a.gain > b.gain; });
  }

  std::vector<Edit> all;

 private:
  // Later parts come first, since they can go without leaving a variable unset.
  void visit(const Node& node) {
    const std::size_t count = node.parts.size();
    for (std::size_t run = node.is_list ? count : 0; run > 0; run = run == 1 ? 0 : (run + 1) / 2) {
      for (std::size_t end = count; end > 0; end -= std::min(run, end)) {
        add(node, end - std::min(run, end), end, {});
      }
    }
    for (std::size_t index = count; index-- > 0;) {
      replace(node, index);
      path_.push_back(index);
      visit(node.parts[index]);
      path_.pop_back();
    }
  }

  void replace(const Node& parent, std::size_t index) {
    const Node& part = parent.parts[index];
    if (part.sort.empty() || part.sort == declaration_sort) return;
    std::vector<Nodes> stand_ins;
    find_stand_ins(part, part.sort, parent.is_list && part.sort == statement_sort, stand_ins);
    const std::optional<Node> simplest = syllabus_.simplest(part.sort);
    const bool is_literal = part.parts.empty() && part.pattern.find('$') == std::string::npos;
    if (simplest && !is_literal) stand_ins.push_back({*simplest});
    for (Nodes& stand_in : stand_ins) add(parent, index, index + 1, std::move(stand_in));
  }

  void add(const Node& parent, std::size_t first, std::size_t end, Nodes replacement) {
    std::size_t gain = 0;
    for (std::size_t index = first; index < end; ++index) gain += size_of(parent.parts[index]);
    for (const Node& node : replacement) gain -= std::min(gain, size_of(node));
    all.push_back({path_, first, end, std::move(replacement), gain});
  }

  const Syllabus& syllabus_;
  Path path_;
};

Tests edited(Node root, const Edit& edit) {
  Node* parent = &root;
  for (const std::size_t index : edit.parent) parent = &parent->parts[index];
  const auto at = [&](std::size_t index) {
    return parent->parts.begin() + static_cast<std::ptrdiff_t>(index);
  };
  parent->parts.erase(at(edit.first), at(edit.end));
  parent->parts.insert(at(edit.first), edit.replacement.begin(), edit.replacement.end());
  return std::move(root.parts);
}

Tests tidied(Tests program) {
  for (Test& test : program) test = without_unused_declarations(std::move(test));
  return program;
}

class Shrinker {
 public:
  Shrinker(Tests program, const Syllabus& syllabus, const ShrinkJudge& judge)
      : best_(std::move(program)), syllabus_(syllabus), judge_(judge) {}

  Tests finish() {
    constexpr std::size_t quick_tries = 400;
    if (judge_.is_quick) tries_while_long_ = tries_when_readable_ = quick_tries;
    tried_.insert(judge_.print(best_).source);
    // A mistake of layout may need a variable that nothing uses.
    for (const bool tidy : {true, false}) {
      while (improve(tidy)) continue;
    }
    return std::move(best_);
  }

 private:
  // When the program is already short, making it a little shorter is not worth many compilations.
  std::size_t& tries_left() {
    constexpr std::size_t readable_lines = 12;
    const bool readable = judge_.print(best_).test_of_line.size() <= readable_lines;
    return readable ? tries_when_readable_ : tries_while_long_;
  }

  bool improve(bool tidy) {
    const Node root = list("", best_);
    const Edits edits(root, syllabus_);
    for (auto edit = edits.all.begin(); edit != edits.all.end() && !judge_.must_stop();) {
      const std::size_t width = std::min(judge_.width, tries_left());
      if (width == 0) return false;
      std::vector<Tests> offered;
      std::vector<std::string> sources;
      for (; edit != edits.all.end() && offered.size() < width; ++edit) {
        Tests candidate = tidy ? tidied(edited(root, *edit)) : edited(root, *edit);
        if (candidate.empty()) continue;
        std::string source = judge_.print(candidate).source;
        if (!tried_.insert(source).second || !judge_.is_sound(candidate)) continue;
        offered.push_back(std::move(candidate));
        sources.push_back(std::move(source));
      }
      const std::optional<std::size_t> failing = judge_.first_failing(offered);
      tries_left() -= failing ? *failing + 1 : offered.size();
      if (!failing) continue;
      for (std::size_t i = *failing + 1; i < sources.size(); ++i) tried_.erase(sources[i]);
      best_ = std::move(offered[*failing]);
      return true;
    }
    return false;
  }

  Tests best_;
  const Syllabus& syllabus_;
  const ShrinkJudge& judge_;
  std::set<std::string> tried_;
  std::size_t tries_while_long_ = 150, tries_when_readable_ = 12;
};

}  // namespace

Tests shrink(Tests program, const Syllabus& syllabus, const ShrinkJudge& judge) {
  return Shrinker(std::move(program), syllabus, judge).finish();
}

}  // namespace pauta::generate
