// The examples of a construct: the program that one is tried in, and the same statements as nodes,
// over other variables.
#pragma once

#include <functional>
#include <memory>

#include "lang/oviedo/drills/syllabus.h"
#include "lang/oviedo/tree.h"

namespace pauta::oviedo::drills {

// It defines i, j, k, x, y and c, sets them, runs the example as it is written, and writes them.
std::string program_around(std::string_view example, const OviedoSyllabus& syllabus);

class Example {
 public:
  Example(const Construct& construct, std::string_view text, const OviedoSyllabus& syllabus);

  // What stands for i, j, k, x, y and c.
  using Variables = std::vector<Lvalue>;
  static const std::vector<std::string>& sorts();
  static Node initial_value(std::size_t variable);

  // False if it doesn't compile in this course, or has definitions or statements of its own that
  // can't be moved into another function.
  bool is_usable() const { return is_usable_; }
  bool uses(std::size_t variable) const { return tree_->variables[variable].used; }
  // `more`, if it is given, adds statements to the start of each of the construct's bodies.
  Nodes statements(const Draft& draft, const Variables& variables,
                   const std::function<Nodes()>& more = {}) const;
  // The same between statements that set and write the variables that it uses.
  Nodes shown(const Draft& draft, const Variables& variables,
              const std::function<Nodes()>& more = {}) const;

 private:
  const Construct* construct_;
  Source source_;
  std::shared_ptr<const Tree> tree_;
  bool is_usable_ = false;
};

// Those that are usable.
std::vector<Example> examples_of(const Construct& construct, const OviedoSyllabus& syllabus);

}  // namespace pauta::oviedo::drills
