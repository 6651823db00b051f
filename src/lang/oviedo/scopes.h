// What each name means at the point that the checker has reached: variables and functions in two
// scopes, structs in one of their own, and each struct's fields.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "lang/oviedo/tree.h"
#include "support/diagnostics.h"

namespace pauta::oviedo {

class Scopes {
 public:
  Scopes(Tree& tree, Diagnostics& diagnostics);

  // A repeated name is reported, and keeps its first meaning.
  void define_global(Definition definition);
  void define_local(VariableId variable);
  void define_struct(TypeId structure);
  void leave_function();

  // The type with every struct's name replaced by the struct.
  TypeId resolve(TypeId type);
  // These two report a name that isn't there. `wanted` matters only where a function and a variable
  // may have the same name.
  std::optional<Definition> find(NameId name, Span use, Definition::Kind wanted);
  std::optional<VariableId> find_field(const Expr& record, NameId name, Span use);
  std::optional<Definition> function_or_global(NameId name) const {
    return meanings_[name].function ? meanings_[name].function : meanings_[name].global;
  }

  void note_unused_names();

 private:
  struct Meanings {
    std::optional<Definition> global;
    // Only where functions have a scope of their own; otherwise they are globals.
    std::optional<Definition> function;
    std::optional<VariableId> local;
    std::optional<TypeId> structure;
    bool structure_used = false;
    // The line on which it was last reported as undefined.
    int missed_on = 0;
  };

  const Name& name_of(Definition definition) const;
  std::string quoted(NameId name) const;
  void report_repeated(const Name& again, const Name& first);
  void report_undefined(NameId name, Span use);
  std::string advice_on_undefined(NameId name, bool structure) const;
  TypeId find_struct(const Name& name);
  void define_fields(TypeId structure);

  Tree& tree_;
  Diagnostics& diagnostics_;
  // A local is known only from its definition on, in a course where statements can come before
  // that.
  bool locals_come_late_;
  // By NameId.
  std::vector<Meanings> meanings_;
  std::vector<NameId> locals_;
  // By the struct's TypeId in the high half, and the field's NameId in the low.
  std::unordered_map<std::uint64_t, VariableId> fields_;
  // By TypeId. One type may be written for several variables, and is resolved once.
  std::vector<std::optional<TypeId>> resolved_;
};

}  // namespace pauta::oviedo
