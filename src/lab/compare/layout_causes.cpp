// Says what is wrong with a layout that had to be repaired, and which template to look at.
#include <fmt/core.h>

#include <algorithm>

#include "lab/compare/causes.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

class LayoutJudge {
 public:
  LayoutJudge(const Alignment& alignment, const Repair& repair)
      : all_(alignment), origins_(alignment.ours.origins), repair_(repair), region_(repair.region) {
    const std::vector<Variable>& variables = region_.routine == nullptr ? all_.ours.symbols.globals
                                             : region_.kind == Region::Kind::parameters
                                                 ? region_.routine->parameters
                                                 : region_.routine->locals;
    for (const Variable& variable : variables) {
      const Place our = all_.placement.our_home(variable, region_.routine);
      const std::optional<Place> their = all_.placement.their_home(variable);
      if (their) placed_.push_back({&variable, our, *their, all_.placement.size_of(variable)});
    }
  }

  Cause judge() const {
    if (all_.uses_registers()) return about_frame();
    const auto moved = std::find_if(placed_.begin(), placed_.end(), [&](const Placed& each) {
      return repair_.variable != nullptr ? each.variable == repair_.variable : each.shift() != 0;
    });
    if (moved == placed_.end()) return about_frame_size();
    Cause cause = about_variable(*moved);
    cause.keeper = moved->variable->hidden.keeper;
    return cause;
  }

 private:
  struct Placed {
    const Variable* variable;
    Place ours, theirs;
    int size;

    int shift() const { return theirs.offset - ours.offset; }
  };

  Cause about_variable(const Placed& moved) const {
    if (const std::optional<Cause> cause = about_swapped_operands()) return *cause;
    if (const std::optional<Cause> cause = about_miscount(moved)) return *cause;
    if (const std::optional<Cause> cause = about_hidden_words(moved)) return *cause;
    const Indices rows = rows_naming(moved.variable);
    const OriginId first = all_.rows[rows.front()].owner;
    const bool has_one_template = std::all_of(rows.begin(), rows.end(), [&](std::size_t row) {
      return origins_[all_.rows[row].owner].rule == origins_[first].rule;
    });
    std::string sentence = region_.kind == Region::Kind::parameters ? about_reversal() : "";
    if (sentence.empty()) sentence = about_overlap();
    if (sentence.empty()) {
      sentence = fmt::format("'{}' lies at {}, but your code looks for it at {}",
                             excerpt(moved.variable->name), name_of(moved.ours, all_.machine),
                             name_of(moved.theirs, all_.machine));
    }
    return {has_one_template ? first : definition_around(all_.ours, moved.variable->declaration),
            {{misplacement_in(region_)}, sentence},
            {rows.front()},
            {},
            {moved.variable->declaration, origins_[first].span}};
  }

  Indices rows_naming(const Variable* variable) const {
    Indices rows = repair_.rows;
    std::erase_if(rows, [&](std::size_t row) {
      const CodeAddress at = all_.rows[row].ours.value_or(0);
      return all_.placement.occupant_of(all_.our_forms[at].place.value_or(Place{}), at).variable !=
             variable;
    });
    return rows.empty() ? repair_.rows : rows;
  }

  // The whole routine had to be ours. That names a cause only if the slots are seen to collide.
  Cause about_frame() const {
    const std::string overlap = about_overlap();
    if (overlap.empty()) return {};
    return {definition_around(all_.ours, region_.routine->declaration),
            {{misplacement_in(region_)}, overlap},
            {},
            {},
            {region_.routine->declaration}};
  }

  Cause about_frame_size() const {
    const Indices rows = rows_naming(nullptr);
    const Row& row = all_.rows[rows.front()];
    const Place our = all_.our_forms[row.ours.value_or(0)].place.value_or(Place{});
    const Place their = all_.placement.in_their_layout(our, row.ours.value_or(0));
    const std::vector<Span> spans{origins_[row.owner].span};
    if (our.area != Place::Area::frame_size) {
      return {row.owner,
              {{misplacement_in(region_)},
               fmt::format("your code has {} where the template has {}",
                           name_of(their, all_.machine), name_of(our, all_.machine))},
              {rows.front()},
              {},
              spans};
    }
    return {row.owner,
            {{"another size of the locals"},
             fmt::format("the locals take {}, but your code makes room for {}",
                         count_of(our.offset, all_.machine.unit), their.offset)},
            {rows.front()},
            {},
            spans};
  }

  // Two variables that are named only once, each in the other's place, may as well be two operands.
  std::optional<Cause> about_swapped_operands() const {
    Indices rows;
    for (std::size_t i = 0; i < all_.rows.size(); ++i) {
      const std::optional<CodeAddress> at = all_.rows[i].ours;
      if (!at || all_.rows[i].match != Row::Match::relocated) continue;
      const Placement::Occupant occupant =
          all_.placement.occupant_of(all_.our_forms[*at].place.value_or(Place{}), *at);
      if (occupant.variable != nullptr && occupant.region.kind == region_.kind) rows.push_back(i);
    }
    if (rows.size() != 2) return std::nullopt;
    const auto offset = [&](std::size_t row, bool is_ours) {
      const NormalForm& form = is_ours ? all_.our_forms[all_.rows[row].ours.value_or(0)]
                                       : all_.their_forms[all_.rows[row].theirs.value_or(0)];
      return form.place.value_or(Place{}).offset;
    };
    const OriginId first = all_.rows[rows[0]].owner,
                   use = all_.outline.around(first, all_.rows[rows[1]].owner);
    if (offset(rows[0], true) != offset(rows[1], false) ||
        offset(rows[0], false) != offset(rows[1], true) ||
        all_.template_of(use).kind != Template::Kind::value)
      return std::nullopt;
    return Cause{
        use,  {{another_order}, about_order(all_, use, rows)}, rows, {}, {origins_[use].span},
        first};
  }

  // Where variables lie on the stack, a compiler finds their places by counting what is pushed. A
  // value with two computed indices holds the first on the stack while it works out the second. If
  // that is never taken off the count, every later variable of the frame lies too high. No repair
  // of that value's code can show this, since its code is right.
  std::optional<Cause> about_miscount(const Placed& moved) const {
    const int excess =
        moved.shift() - (repair_.variable != nullptr ? all_.placement.usual_shift(region_) : 0);
    std::map<OriginId, int> indices;
    for (const Indexing& indexing : all_.ours.symbols.indexings) {
      const bool is_earlier = indexing.index_ready < moved.variable->scope.begin &&
                              all_.ours.symbols.routine_at(indexing.index_ready) == region_.routine;
      const OriginId use = origins_.id_of(indexing.index_ready);
      if (is_earlier && all_.template_of(use).kind != Template::Kind::store) ++indices[use];
    }
    int held = 0;
    OriginId last = no_origin;
    for (const auto& [use, count] : indices) {
      held += count - 1;
      if (count > 1) last = use;
    }
    if (excess <= 0 || excess > held) return std::nullopt;
    return Cause{last,
                 {{index_stays_counted},
                  fmt::format("after '{}', your compiler still counts an index as being on the "
                              "stack, so it puts '{}' at {} instead of {}",
                              all_.source_of(last), excerpt(moved.variable->name),
                              name_of(moved.theirs, all_.machine), moved.theirs.offset - excess)},
                 {rows_naming(moved.variable).front()},
                 {},
                 {origins_[last].span, moved.variable->declaration}};
  }

  // A template's own words lie below the variables that are declared within it. If the count of the
  // frame leaves them out, those variables lie too low, though the template's code is right.
  std::optional<Cause> about_hidden_words(const Placed& moved) const {
    const auto [count, keeper] = moved.variable->hidden;
    const int lacking =
        (repair_.variable != nullptr ? all_.placement.usual_shift(region_) : 0) - moved.shift();
    if (lacking <= 0 || lacking > count) return std::nullopt;
    return Cause{
        keeper,
        {{"a hidden word is not in the count of the frame"},
         fmt::format("this template keeps {} on the stack that your compiler leaves out of "
                     "the frame's size, so it looks for '{}' at {} instead of {}",
                     count_of(lacking, all_.machine.unit), excerpt(moved.variable->name),
                     name_of(moved.theirs, all_.machine), moved.theirs.offset + lacking)},
        {rows_naming(moved.variable).front()},
        {},
        {origins_[keeper].span, moved.variable->declaration}};
  }

  std::string about_reversal() const {
    const std::vector<Variable>& parameters = region_.routine->parameters;
    if (parameters.size() < 2 || placed_.empty()) return "";
    const int ends = parameters.front().offset + parameters.back().offset +
                     all_.placement.size_of(parameters.front().offset > parameters.back().offset
                                                ? parameters.front()
                                                : parameters.back());
    const auto is_mirrored = [&](const Placed& each) {
      return each.theirs.offset == ends - each.ours.offset - each.size;
    };
    if (!std::all_of(placed_.begin(), placed_.end(), is_mirrored)) return "";
    return fmt::format(
        "the offsets of the parameters of '{}' are reversed: '{}' lies at {}, but your code looks "
        "for it at {}",
        excerpt(region_.routine->name), excerpt(placed_[0].variable->name),
        name_of(placed_[0].ours, all_.machine), name_of(placed_[0].theirs, all_.machine));
  }

  std::string about_overlap() const {
    constexpr std::size_t most = 500;
    const std::size_t count = std::min(placed_.size(), most);
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j < count; ++j) {
        const Placed &inner = placed_[i], &outer = placed_[j];
        const int within = inner.theirs.offset - outer.theirs.offset;
        const bool coexist = inner.variable->scope.begin < outer.variable->scope.end &&
                             outer.variable->scope.begin < inner.variable->scope.end;
        if (!coexist || inner.theirs.area != outer.theirs.area ||
            inner.theirs.name != outer.theirs.name || within < 0 || within >= outer.size ||
            (within == 0 && i <= j))
          continue;
        return fmt::format("your code has '{}' start at {}, inside '{}', which takes {} from {}",
                           excerpt(inner.variable->name), name_of(inner.theirs, all_.machine),
                           excerpt(outer.variable->name), count_of(outer.size, all_.machine.unit),
                           name_of(outer.theirs, all_.machine));
      }
    }
    return "";
  }

  const Alignment& all_;
  const Origins& origins_;
  const Repair& repair_;
  Region region_;
  std::vector<Placed> placed_;
};

}  // namespace

Cause cause_of_layout(const Alignment& alignment, const Repairs& repairs, std::size_t repair) {
  Cause cause = LayoutJudge(alignment, repairs[repair]).judge();
  cause.repairs = {repair};
  return cause;
}

}  // namespace pauta::lab
