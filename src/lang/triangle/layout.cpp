#include "lang/triangle/layout.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta::triangle {
namespace {

// L6 is the last of the display registers.
constexpr int deepest_level = 7;
// No program that fits in the code store has a larger frame, so sums may stop growing here.
constexpr tam::Word largest_frame = tam::largest_data_store * tam::code_store_size;

}  // namespace

Layout::Layout(const Types& types, tam::Program& program, Diagnostics& diagnostics)
    : types_(types), program_(program), diagnostics_(diagnostics) {
  program.symbols.types = types.all();
}

tam::Register Layout::register_of(int wanted) const {
  if (wanted == 0) return tam::Register::sb;
  const int links = std::min(level() - wanted, deepest_level - 1);
  return static_cast<tam::Register>(static_cast<int>(tam::Register::lb) + links);
}

void Layout::set_height(tam::Word height) {
  frames_.back().height = std::min(height, largest_frame);
}

void Layout::hide_words(HiddenWords around, tam::Word count) {
  frames_.back().hidden = count > 0 ? HiddenWords{std::min(around.count + count, largest_frame),
                                                  program_.origins.current()}
                                    : around;
}

void Layout::place_on_top(Entity& entity) {
  const tam::Word displacement = height() - size_of(entity.type);
  entity.storage = Stored{{level(), displacement}};
  frames_.back().blocks.back().push_back(variables().size());
  variables().push_back(
      {std::string(entity.name), entity.type, displacement, entity.declaration, {program_.size()}});
  // The link data counts only for the variable right above it; a later one may follow a wrong size.
  const bool is_first = level() > 0 && displacement == tam::link_words;
  variables().back().hidden =
      is_first ? HiddenWords{tam::link_words, frames_.back().opener} : hidden_words();
}

void Layout::close_block() {
  for (const std::size_t index : frames_.back().blocks.back()) {
    variables()[index].scope.end = program_.size();
  }
  frames_.back().blocks.pop_back();
}

tam::Word Layout::open_routine(const Entity& entity, const std::vector<Formal>& formals) {
  if (level() == deepest_level) {
    diagnostics_.error("routine-depth"_code, entity.declaration,
                       fmt::format("'{}' is nested {} deep, and TAM's registers reach only {} deep",
                                   excerpt(entity.name), deepest_level + 1, deepest_level),
                       "declare it further out");
  }
  Routine routine{std::string(entity.name), entity.declaration, {program_.size()}};
  routine.parent = frames_.back().routine;
  if (entity.kind == Entity::Kind::function) routine.result = entity.type;
  frames_.push_back({tam::link_words, program_.symbols.routines.size()});
  frames_.back().opener = program_.origins.current();

  tam::Word displacement = 0;
  for (auto formal = formals.rbegin(); formal != formals.rend(); ++formal) {
    routine.parameters.push_back(place_parameter(*formal, displacement));
  }
  std::reverse(routine.parameters.begin(), routine.parameters.end());
  program_.symbols.routines.push_back(std::move(routine));
  if (-displacement > tam::largest_data_store) {
    diagnostics_.error("type-size"_code, entity.declaration,
                       fmt::format("the parameters of '{}' take more than the {} words of the "
                                   "largest data store",
                                   excerpt(entity.name), tam::largest_data_store));
  }
  return -displacement;
}

// Puts the parameter just below `displacement`, and moves that down to it.
Variable Layout::place_parameter(const Formal& formal, tam::Word& displacement) {
  Entity& entity = *formal.entity;
  const bool by_reference = formal.passing == Passing::variable;
  const TypeId type = entity.is_routine() ? closure_type : entity.type;
  displacement = std::max(displacement - (by_reference ? 1 : size_of(type)), -largest_frame);
  const Address address{level(), displacement};
  entity.storage = entity.is_routine() ? Storage(Closure{address})
                   : by_reference      ? Storage(Referenced{address})
                                       : Storage(Stored{address});
  return {std::string(entity.name), type, displacement, entity.declaration, {}, by_reference};
}

void Layout::close_routine() {
  if (const auto index = frames_.back().routine) {
    program_.symbols.routines[*index].code.end = program_.size();
  }
  frames_.pop_back();
}

void Layout::note_index(Span array, const Selector& selector) {
  program_.symbols.indexings.push_back(
      {program_.size(), types_[selector.from].length, array, cover(array, selector.span)});
}

std::vector<Variable>& Layout::variables() {
  const std::optional<std::size_t> routine = frames_.back().routine;
  return routine ? program_.symbols.routines[*routine].locals : program_.symbols.globals;
}

}  // namespace pauta::triangle
