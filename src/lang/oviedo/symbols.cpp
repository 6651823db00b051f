#include "lang/oviedo/symbols.h"

#include "lang/oviedo/typing.h"

namespace pauta::oviedo {
namespace {

class SymbolWriter {
 public:
  explicit SymbolWriter(const Tree& tree) : tree_(tree), ids_(tree.types.size()) {}

  Symbols write() {
    for (TypeId type = 0; type < tree_.types.size(); ++type) add_type(type);
    if (tree_.features.reference_parameters)
      address_ = symbols_.add({DataType::Kind::address, "address", tree_.types[int_type].size});
    for (const Definition definition : tree_.definitions) {
      if (definition.kind != Definition::Kind::variable) continue;
      symbols_.globals.push_back(variable(tree_.variables[definition.id]));
    }
    symbols_.routines.reserve(tree_.functions.size());
    for (const Function& function : tree_.functions) {
      Routine routine{text(function.name),
                      function.name.span,
                      {},
                      variables(function.parameters),
                      variables(function.locals)};
      if (function.result != void_type) routine.result = ids_[function.result];
      symbols_.routines.push_back(std::move(routine));
    }
    return std::move(symbols_);
  }

 private:
  void add_type(TypeId id) {
    using Kind = DataType::Kind;
    const Type& type = tree_.types[id];
    if (is_simple(id)) {
      constexpr Kind kinds[] = {Kind::character, Kind::integer, Kind::real, Kind::boolean};
      const std::string name(name_of_simple(id, tree_));
      ids_[id] = symbols_.add({kinds[id], name, type.size});
    } else if (const auto* array = std::get_if<ArrayType>(&type.node)) {
      ids_[id] = symbols_.add({Kind::array, "", type.size, array->length, ids_[array->element]});
    } else if (const auto* structure = std::get_if<StructType>(&type.node)) {
      DataType record{Kind::record, structure->name ? text(*structure->name) : "", type.size};
      for (const VariableDefinition& field : tree_[structure->fields]) {
        record.fields.push_back({text(field.name), ids_[field.type], field.offset});
      }
      ids_[id] = symbols_.add(std::move(record));
    }
  }

  std::vector<Variable> variables(Slice<VariableDefinition> definitions) const {
    std::vector<Variable> all;
    all.reserve(definitions.size());
    for (const VariableDefinition& each : tree_[definitions]) all.push_back(variable(each));
    return all;
  }

  Variable variable(const VariableDefinition& definition) const {
    Variable made{text(definition.name), ids_[definition.type], definition.offset,
                  definition.name.span};
    made.by_reference = definition.by_reference;
    if (made.by_reference) made.reference_type = address_;
    return made;
  }

  std::string text(const Name& name) const { return std::string(tree_.names[name.id]); }

  const Tree& tree_;
  Symbols symbols_;
  DataTypeId address_ = 0;
  // By TypeId.
  std::vector<DataTypeId> ids_;
};

}  // namespace

Symbols symbols_of(const Tree& tree) { return SymbolWriter(tree).write(); }

}  // namespace pauta::oviedo
