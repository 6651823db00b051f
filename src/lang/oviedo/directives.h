// Writes the directives and names of a listing in a form that TextVM loads.
#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "lang/oviedo/tree.h"
#include "machine/mapl/emitter.h"

namespace pauta::oviedo {

class Directives {
 public:
  Directives(const Tree& tree, const Source& source, mapl::Emitter& code);

  void source();
  void line(Span statement);
  void global(const VariableDefinition& variable);
  void type(TypeId structure);
  // #func, each #param, #ret and each #local.
  void function(FunctionId id);

  const std::string& name_of_function(FunctionId id) const { return function_names_[id]; }
  // "else7", unless the program has that name.
  std::string numbered(std::string_view stem, std::uint32_t number) const;

 private:
  // The names that one scope has declared, in lower case.
  using Scope = std::unordered_set<std::string>;

  // The name itself, unless MAPL reserves it or takes it for another of the scope.
  std::string name_in(Scope& scope, const Name& name) const;
  std::string unused(std::string name) const;
  // `before`, and then "name: type"; or nothing, for a variable that takes no room.
  std::string declaration(std::string_view before, Scope& scope,
                          const VariableDefinition& variable);
  const std::string& spelling(TypeId type);
  std::string spell(TypeId type);
  std::string spell_fields(const StructType& structure);

  const Tree& tree_;
  const Source& source_;
  mapl::Emitter& code_;
  // By TypeId; empty until it is needed.
  std::vector<std::string> spellings_;
  // TextVM ignores case in the names of directives. Few programs have two names that it would
  // confuse.
  bool has_confusable_names_ = false;
  Scope globals_, types_;
  std::vector<std::string> function_names_;
  // Most statements come in the order of the text, so the next line is sought from the last.
  int line_ = 1;
};

}  // namespace pauta::oviedo
