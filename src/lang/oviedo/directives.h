// Writes the directives and names of a listing in a form that TextVM loads.
#pragma once

#include <string>
#include <vector>

#include "lang/oviedo/tree.h"
#include "machine/mapl/emitter.h"

namespace pauta::oviedo {

class Directives {
 public:
  Directives(const Tree& tree, const Source& source, mapl::Emitter& code)
      : tree_(tree), source_(source), code_(code), spellings_(tree.types.size()) {}

  void source();
  void line(Span statement);
  void global(const VariableDefinition& variable);
  void type(TypeId structure);
  // #func, each #param, #ret and each #local.
  void function(const Function& function);

  // The name itself, unless MAPL reserves it.
  std::string name_of(const Name& name) const;
  // "else7", unless the program has that name.
  std::string numbered(std::string_view stem, std::uint32_t number) const;

 private:
  std::string unused(std::string name) const;
  std::string declaration(const VariableDefinition& variable);
  const std::string& spelling(TypeId type);
  std::string spell(TypeId type);
  std::string spell_fields(const StructType& structure);

  const Tree& tree_;
  const Source& source_;
  mapl::Emitter& code_;
  // By TypeId; empty until it is needed.
  std::vector<std::string> spellings_;
  // Statements come in the order of the text, so the line only moves on.
  int line_ = 1;
};

}  // namespace pauta::oviedo
