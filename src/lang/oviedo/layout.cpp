#include "lang/oviedo/layout.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/mapl/program.h"
#include "support/text.h"

namespace pauta::oviedo {
namespace {

// Sizes stop growing here, far beyond any memory, so that no sum of them overflows.
constexpr int enormous = 1 << 29;

int saturated(std::int64_t size) {
  return static_cast<int>(std::min<std::int64_t>(size, enormous));
}

class Layout {
 public:
  Layout(Tree& tree, Diagnostics& diagnostics) : tree_(tree), diagnostics_(diagnostics) {}

  void lay_out_program() {
    tree_.types[char_type].size = 1;
    tree_.types[int_type].size = 2;
    tree_.types[real_type].size = 4;
    tree_.types[bool_type].size = 2;
    for (Type& type : tree_.types) measure(type);
    const int globals = lay_out_globals();
    for (FunctionId id = 0; id < tree_.functions.size(); ++id) {
      Function& function = tree_.functions[id];
      lay_out_frame(function);
      // main's frame is always there, beside the globals.
      const bool beside = id == tree_.main && globals <= mapl::max_memory;
      check_frame(function, beside ? globals : 0);
    }
  }

 private:
  int size_of(const VariableDefinition& variable) const {
    return tree_.types[variable.by_reference ? int_type : variable.type].size;
  }

  void measure(Type& type) {
    if (const auto* array = std::get_if<ArrayType>(&type.node)) {
      const int element = tree_.types[array->element].size;
      // Even in an empty array, the element's size is an operand.
      type.size = element > mapl::max_memory && array->length == 0
                      ? element
                      : saturated(std::int64_t{element} * std::max(array->length, 0));
    } else if (const auto* structure = std::get_if<StructType>(&type.node)) {
      for (VariableDefinition& field : tree_.edit(structure->fields)) {
        field.offset = type.size;
        type.size = saturated(type.size + size_of(field));
      }
    }
  }

  int lay_out_globals() {
    int bytes = 0;
    for (const Definition definition : tree_.definitions) {
      if (definition.kind != Definition::Kind::variable) continue;
      VariableDefinition& global = tree_.variables[definition.id];
      global.offset = bytes;
      bytes = saturated(bytes + size_of(global));
      if (bytes > mapl::max_memory && global.offset <= mapl::max_memory) {
        report(global.name, "with '{}', the globals take", bytes);
      }
    }
    return bytes;
  }

  void lay_out_frame(Function& function) {
    for (VariableDefinition& local : tree_.edit(function.locals)) {
      function.local_bytes = saturated(function.local_bytes + size_of(local));
      local.offset = -function.local_bytes;
    }
    const auto parameters = tree_.edit(function.parameters);
    for (auto last = parameters.rbegin(); last != parameters.rend(); ++last) {
      last->offset = mapl::link_bytes + function.parameter_bytes;
      function.parameter_bytes = saturated(function.parameter_bytes + size_of(*last));
    }
  }

  void check_frame(const Function& function, int globals) {
    const int frame = function.parameter_bytes + mapl::link_bytes + function.local_bytes;
    if (frame > mapl::max_memory) {
      report(function.name, "the frame of '{}' takes", frame);
    } else if (frame + globals > mapl::max_memory) {
      report(function.name, "the globals and the frame of '{}' take", frame + globals);
    }
  }

  void report(const Name& name, std::string_view subject, int bytes) {
    diagnostics_.error(
        "too-much-data"_code, name.span,
        fmt::format("{} {}{} bytes, and MAPL's memory holds at most {}",
                    fmt::format(fmt::runtime(subject), excerpt(tree_.names[name.id])),
                    bytes >= enormous ? "over " : "", bytes, mapl::max_memory),
        "make the arrays smaller");
  }

  Tree& tree_;
  Diagnostics& diagnostics_;
};

}  // namespace

void lay_out(Tree& tree, Diagnostics& diagnostics) { Layout(tree, diagnostics).lay_out_program(); }

}  // namespace pauta::oviedo
