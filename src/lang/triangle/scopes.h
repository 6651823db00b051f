// The names that are visible at each point of a check, starting from the standard environment.
#pragma once

#include <string_view>
#include <vector>

#include "course/course.h"
#include "lang/triangle/tree.h"
#include "support/diagnostics.h"
#include "support/name_table.h"

namespace pauta::triangle {

class Scopes {
 public:
  Scopes(const Source& source, const Course& course, Tree& tree, Diagnostics& diagnostics);

  void open() { starts_.push_back(bindings_.size()); }
  // Notes the names that were never used, unless they were only there to describe a signature.
  enum class Unused { note, ignore };
  void close(Unused unused = Unused::note);

  // Reports a name that its scope already has. Its uses then raise no errors about types.
  Entity* declare(Span name, Entity::Kind kind, TypeId type, SignatureId signature = 0);
  // As declare(), for an entity that an inner scope has made.
  void introduce(Entity& entity);
  // Makes an entity visible again, in the innermost scope.
  void reveal(Entity& entity);
  std::vector<Entity*> innermost() const;
  // Null, with an error, if there is none.
  const Entity* use(Span name);

 private:
  struct Binding {
    Entity* entity;
    NameId name;
    // The index of the binding that this one hides, or `none`.
    std::size_t hidden;
  };
  static constexpr std::size_t none = SIZE_MAX;

  void declare_standard_environment(const Course& course);
  Entity& keep(const Entity& entity) { return tree_.entities.emplace_back(entity); }
  std::string hint_for_undeclared(std::string_view name) const;

  const Source& source_;
  Tree& tree_;
  Diagnostics& diagnostics_;
  bool is_end_closed_;
  std::vector<Binding> bindings_;
  std::vector<std::size_t> starts_;
  NameTable names_;
  // For each name, the index of the binding that it has here, or `none`.
  std::vector<std::size_t> visible_;
};

// "a constant", "a procedure".
std::string_view describe(Entity::Kind kind);

}  // namespace pauta::triangle
