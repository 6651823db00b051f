#include "lab/compare/causes.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "lab/compare/part_order.h"

namespace pauta::lab {
namespace {

class CauseFinder {
 public:
  CauseFinder(const Alignment& alignment, const Repairs& repairs, const Cure& cure,
              Experiments& experiments, const std::set<std::string, std::less<>>& right_elsewhere)
      : all_(alignment),
        origins_(alignment.ours.origins),
        repairs_(repairs),
        cure_(cure),
        experiments_(experiments),
        right_elsewhere_(right_elsewhere) {}

  std::vector<Cause> find() {
    Indices made;
    for (std::size_t i = 0; i < cure_.needed.size(); ++i) {
      if (cure_.choice.made[i]) made.push_back(i);
    }
    for (const Indices& exchange : exchanges_among(all_, repairs_, made))
      add_exchange(exchange, made);
    for (const std::size_t repair : made) {
      if (cure_.needed[repair]) causes_.push_back(cause_of(repair));
    }
    if (causes_.empty()) return {Cause{}};
    if (all_.uses_registers()) blame_unreadable_code();
    blame_code_that_moves_variables();
    if (!all_.uses_registers()) blame_misordered_parts();
    blame_operand_types();
    blame_contexts();
    return merged();
  }

 private:
  Cause cause_of(std::size_t index) {
    const Repair& repair = repairs_[index];
    if (repair.kind == Repair::Kind::directives) return cause_of_directives(index);
    if (repair.kind != Repair::Kind::code) return cause_of_layout(all_, repairs_, index);
    const Indices rows = essential_rows(all_, repairs_, index, cure_, experiments_);
    const Wording wording = all_.uses_registers()
                                ? word_command(all_, repairs_.homes(), repair, rows)
                                : word_rows(all_, repair.use, rows);
    return {repair.use, wording, rows, {index}, {origins_[repair.use].span}};
  }

  // The first kind of directive asks for memory, and the others describe the data.
  Cause cause_of_directives(std::size_t index) const {
    const std::string_view directive = repairs_[index].directive;
    const bool is_first = index == 0 || repairs_[index - 1].kind != Repair::Kind::directives;
    const std::vector<Routine>& routines = all_.ours.symbols.routines;
    const OriginId use = use_with_directive(all_.ours, directive, "")
                             .value_or(is_first || routines.empty()
                                           ? 0
                                           : definition_around(all_.ours, routines[0].declaration));
    const std::string sentence =
        is_first ? fmt::format("this program needs more memory than your code asks for with '{}'",
                               directive)
                 : fmt::format(
                       "your instructions run right, but your '{}' directives describe other "
                       "variables than they use",
                       directive);
    return {use, {{std::string(directive)}, sentence}, {}, {index}, {origins_[use].span}};
  }

  // Code that has moved is lined up with other code than its own, so the repairs within it mean
  // nothing singly. Unless it has only moved, the order may be harmless and hide some other
  // mistake.
  void add_exchange(Indices exchange, Indices& made) {
    const OriginId around = cause_of_exchange(exchange).use;
    std::erase_if(made, [&](std::size_t i) {
      if (std::count(exchange.begin(), exchange.end(), i) > 0) return true;
      const OriginId use = repairs_[i].use;
      if (use == no_origin || all_.outline.statement_of(use) != all_.outline.statement_of(around) ||
          all_.outline.around(use, around) != around)
        return false;
      exchange.push_back(i);
      return true;
    });
    Cause cause = cause_of_exchange(exchange);
    const bool is_needed = std::any_of(exchange.begin(), exchange.end(),
                                       [&](std::size_t i) { return cure_.needed[i]; });
    if (is_needed && is_permutation(all_, cause.rows)) causes_.push_back(std::move(cause));
  }

  // The template that is at fault is the one around all that has moved.
  Cause cause_of_exchange(const Indices& exchange) const {
    Cause cause{.repairs = exchange};
    for (const std::size_t repair : exchange)
      cause.rows.insert(cause.rows.end(), repairs_[repair].rows.begin(),
                        repairs_[repair].rows.end());
    std::sort(cause.rows.begin(), cause.rows.end());
    for (std::size_t row = cause.rows.front(); row <= cause.rows.back(); ++row) {
      if (!all_.rows[row].ours) continue;
      cause.use = cause.use == no_origin ? all_.rows[row].owner
                                         : all_.outline.around(cause.use, all_.rows[row].owner);
    }
    cause.wording = {{another_order}, about_order(all_, cause.use, cause.rows)};
    cause.spans = {origins_[cause.use].span};
    return cause;
  }

  // Commands are told apart by their effects, and an instruction that doesn't load has none. It may
  // have been cut off from its command, so nothing else in such code is sure to be wrong.
  void blame_unreadable_code() {
    const auto is_unreadable = [&](std::size_t row) {
      const std::optional<CodeAddress> at = all_.rows[row].theirs;
      return at && all_.theirs.is_unreadable(*at);
    };
    const auto others =
        std::stable_partition(causes_.begin(), causes_.end(), [&](const Cause& cause) {
          return std::any_of(cause.rows.begin(), cause.rows.end(), is_unreadable);
        });
    if (others == causes_.begin()) return;
    for (auto other = others; other != causes_.end(); ++other) absorb(causes_.front(), *other);
    causes_.erase(others, causes_.end());
  }

  // Our instructions for a template bring its hidden words with them, and the variables above those
  // must then move too. Their template may keep other words, and have counted them rightly.
  void blame_code_that_moves_variables() {
    for (std::size_t i = causes_.size(); i-- > 0;) {
      const std::optional<std::size_t> repair = needed_repair_of(causes_[i].keeper);
      if (!repair) continue;
      const auto code = std::find_if(causes_.begin(), causes_.end(), [&](const Cause& other) {
        return std::count(other.repairs.begin(), other.repairs.end(), *repair) > 0;
      });
      if (code == causes_.end()) {
        causes_[i] = cause_of_whole_template(*repair, causes_[i]);
      } else {
        absorb(*code, causes_[i]);
        causes_.erase(causes_.begin() + static_cast<std::ptrdiff_t>(i));
      }
    }
  }

  std::optional<std::size_t> needed_repair_of(OriginId use) const {
    for (std::size_t i = 0; i < cure_.needed.size() && use != no_origin; ++i) {
      if (cure_.needed[i] && repairs_[i].use == use) return i;
    }
    return std::nullopt;
  }

  // Their code has another shape, so no one instruction of it can be pointed at.
  Cause cause_of_whole_template(std::size_t index, const Cause& moved) const {
    const Repair& repair = repairs_[index];
    Cause cause{repair.use,
                {{other_instructions},
                 fmt::format("your code for '{}' is built in another way than the template, and "
                             "has a mistake: with the template's code in its place, all is right",
                             all_.source_of(repair.use))},
                repair.rows,
                {index},
                {origins_[repair.use].span}};
    absorb(cause, moved);
    return cause;
  }

  static void absorb(Cause& cause, const Cause& other) {
    cause.repairs.insert(cause.repairs.end(), other.repairs.begin(), other.repairs.end());
    cause.spans.insert(cause.spans.end(), other.spans.begin(), other.spans.end());
  }

  // A template that is wrong where no other part could have stood for it is wrong by itself. And a
  // part that is missing may have written nothing, so one program doesn't decide that.
  void blame_misordered_parts() {
    std::vector<std::optional<PartOrder>> orders;
    std::set<std::string> also_elsewhere;
    for (const Cause& cause : causes_) {
      const bool is_code = repairs_[cause.repairs[0]].kind == Repair::Kind::code;
      if (!orders.emplace_back(is_code ? misordered_parts_around(all_, cause.use) : std::nullopt))
        also_elsewhere.insert(key_for(cause));
    }
    for (std::size_t i = 0; i < causes_.size(); ++i) {
      Cause& cause = causes_[i];
      const std::optional<PartOrder>& order = orders[i];
      if (!order || also_elsewhere.contains(key_for(cause))) continue;
      if (order->only_lacks_parts() && order->use != cause.use) {
        cause.alternative = order->use;
        cause.alternative_wording = word_part_order(all_, *order);
        continue;
      }
      cause.use = order->use;
      cause.wording = word_part_order(all_, *order);
      cause.spans.push_back(origins_[cause.use].span);
    }
  }

  // An operator that takes two reals and yields an integer may have been given its operands' type.
  // The template around it then picks its instructions for a real, and is right to.
  std::optional<OriginId> mistyped_operand(const Cause& cause) const {
    if (cause.use == no_origin || cause.rows.empty() ||
        repairs_[cause.repairs[0]].kind != Repair::Kind::code)
      return std::nullopt;
    for (const OriginId operand : all_.outline.children_of(cause.use)) {
      const CodeRange code = all_.outline.code_of(operand);
      if (code.begin == code.end || origins_.id_of(code.end - 1) != operand) continue;
      const NormalForm& last = all_.our_forms[code.end - 1];
      if (last.operands != 2 || last.yields.empty() || last.takes == last.yields ||
          all_.template_of(operand).kind != Template::Kind::value)
        continue;
      for (std::size_t row : cause.rows) {
        const std::optional<CodeAddress> our = all_.rows[row].ours;
        if (row < all_.row_of_ours[code.end - 1] ||
            (our && all_.our_forms[*our].takes != last.yields))
          continue;
        while (row < all_.rows.size() && !all_.rows[row].theirs) ++row;
        if (row < all_.rows.size() &&
            all_.their_forms[all_.rows[row].theirs.value_or(0)].takes == last.takes)
          return operand;
      }
    }
    return std::nullopt;
  }

  void blame_operand_types() {
    std::set<std::string> also_elsewhere;
    for (const Cause& cause : causes_) {
      if (!mistyped_operand(cause)) also_elsewhere.insert(key_for(cause));
    }
    for (Cause& cause : causes_) {
      const std::optional<OriginId> operand = mistyped_operand(cause);
      if (!operand || also_elsewhere.contains(key_for(cause))) continue;
      const NormalForm& last = all_.our_forms[all_.outline.code_of(*operand).end - 1];
      cause.alternative = std::exchange(cause.use, *operand);
      cause.spans = {origins_[*operand].span};
      cause.wording = {
          {"the type of its operands"},
          fmt::format(
              "'{}' gives {}, but your compiler takes its type to be that of its operands, {}",
              all_.source_of(*operand), last.yields, last.takes)};
    }
  }

  // The code is that of the address alone, as if the template around it had asked for that.
  bool is_address_for_value(const Cause& cause) const {
    if (cause.rows.size() != 1 || cause.use == no_origin || all_.rows[cause.rows[0]].theirs)
      return false;
    const CodeAddress at = all_.rows[cause.rows[0]].ours.value_or(0);
    const std::vector<OriginId> parts = all_.outline.children_of(cause.use);
    return all_.our_forms[at].role == NormalForm::Role::load &&
           at + 1 == all_.outline.code_of(cause.use).end && parts.size() == 1 &&
           all_.template_of(parts[0]).kind == Template::Kind::address;
  }

  // Whether some other use of the template has its last instruction, for the same type or for any.
  bool is_right_elsewhere(OriginId use, bool for_any_type) const {
    const std::string& suffix = all_.our_forms[all_.outline.code_of(use).end - 1].suffix;
    if (right_elsewhere_.contains(std::string(origins_[use].name()) + suffix)) return true;
    for (OriginId other = 0; other < origins_.uses().size(); ++other) {
      const CodeRange code = all_.outline.code_of(other);
      if (other != use && origins_[other].rule == origins_[use].rule && code.begin < code.end &&
          (for_any_type || all_.our_forms[code.end - 1].suffix == suffix) &&
          all_.is_alike(all_.rows[all_.row_of_ours[code.end - 1]]) && !is_half_there(code.end - 1))
        return true;
    }
    return false;
  }

  // We have this instruction twice in a row and they have it once, so either may be the lost one.
  bool is_half_there(CodeAddress at) const {
    if (at + 1 >= all_.ours.size() || all_.rows[all_.row_of_ours[at + 1]].theirs) return false;
    const NormalForm &first = all_.our_forms[at], &second = all_.our_forms[at + 1];
    return first.role == NormalForm::Role::load && first.has_operation_of(second);
  }

  // An address that ends in a load of its own may have lost that one, unless it is right elsewhere.
  bool blame_loaded_address(Cause& cause) const {
    if (!is_address_for_value(cause)) return false;
    const OriginId address = all_.outline.children_of(cause.use)[0];
    if (!is_half_there(all_.outline.code_of(address).end - 1) || is_right_elsewhere(address, true))
      return false;
    cause.alternative = std::exchange(cause.use, address);
    cause.wording = word_rows(all_, address, cause.rows);
    return true;
  }

  // A call that is a statement is the statement's affair, since compilers give it code of its own.
  OriginId statement_made_of(OriginId use) const {
    const OriginId outer = origins_[use].parent;
    const bool is_all_of_it = outer != no_origin &&
                              all_.template_of(outer).kind == Template::Kind::statement &&
                              all_.template_of(use).kind == Template::Kind::value &&
                              origins_[outer].span.begin == origins_[use].span.begin &&
                              all_.outline.children_of(outer).size() == 1;
    return is_all_of_it ? outer : use;
  }

  // A template that is right elsewhere, or several that go wrong in the same surroundings, have
  // been used wrongly by the template around them.
  void blame_contexts() {
    std::vector<Cause*> doubtful;
    std::map<const Template*, std::set<const Template*>> parts_of, contexts_of;
    std::set<const Template*> also_in_expressions;
    for (Cause& cause : causes_) {
      if (cause.use == no_origin || origins_[cause.use].parent == no_origin ||
          blame_loaded_address(cause))
        continue;
      const OriginId parent = origins_[cause.use].parent;
      const bool is_lost = cause.wording.edits.contains(no_code) &&
                           all_.template_of(parent).kind >= Template::Kind::statement;
      if (!is_lost && !is_address_for_value(cause)) continue;
      doubtful.push_back(&cause);
      parts_of[origins_[parent].rule].insert(origins_[cause.use].rule);
      contexts_of[origins_[cause.use].rule].insert(origins_[parent].rule);
      if (statement_made_of(parent) == parent) also_in_expressions.insert(origins_[parent].rule);
    }
    for (Cause* cause : doubtful) {
      const OriginId parent = origins_[cause->use].parent;
      const OriginId context =
          also_in_expressions.contains(origins_[parent].rule) ? parent : statement_made_of(parent);
      const bool has_one_context = contexts_of[origins_[cause->use].rule].size() == 1;
      const bool has_company = has_one_context && parts_of[origins_[parent].rule].size() > 1;
      const bool is_sound = !all_.template_of(cause->use).is_whole() &&
                            is_right_elsewhere(cause->use, has_one_context);
      const Wording wording{
          {cause->wording.edits.contains(no_code) ? no_code_for_a_part : address_for_value},
          cause->wording.sentence};
      if (has_company || is_sound) {
        cause->wording = wording;
        cause->use = context;
        cause->alternative = no_origin;
        cause->spans.push_back(origins_[context].span);
      } else if (has_one_context && cause->alternative == no_origin) {
        cause->alternative = context;
        cause->alternative_wording = wording;
      }
    }
  }

  std::string key_for(const Cause& cause) const {
    return std::string(cause.use == no_origin ? "" : all_.template_of(cause.use).name) +
           key_of(cause.wording.edits);
  }

  // A use that shows a template's mistake along with others is no cause of its own.
  std::vector<Cause> merged() {
    std::stable_sort(causes_.begin(), causes_.end(), [](const Cause& a, const Cause& b) {
      return a.wording.edits.size() < b.wording.edits.size();
    });
    std::vector<Cause> distinct;
    for (Cause& cause : causes_) {
      const auto known = std::find_if(distinct.begin(), distinct.end(), [&](const Cause& other) {
        const Edits &edits = cause.wording.edits, &fewer = other.wording.edits;
        const bool same_template = cause.use == no_origin || other.use == no_origin
                                       ? cause.use == other.use
                                       : origins_[cause.use].rule == origins_[other.use].rule;
        return same_template &&
               std::includes(edits.begin(), edits.end(), fewer.begin(), fewer.end());
      });
      if (known == distinct.end()) {
        distinct.push_back(std::move(cause));
        continue;
      }
      absorb(*known, cause);
      if (known->alternative != no_origin &&
          (cause.alternative == no_origin ||
           origins_[cause.alternative].rule != origins_[known->alternative].rule))
        known->alternative = no_origin;
    }
    std::stable_sort(distinct.begin(), distinct.end(),
                     [](const Cause& a, const Cause& b) { return a.use < b.use; });
    return distinct;
  }

  const Alignment& all_;
  const Origins& origins_;
  const Repairs& repairs_;
  const Cure& cure_;
  Experiments& experiments_;
  const std::set<std::string, std::less<>>& right_elsewhere_;
  std::vector<Cause> causes_;
};

}  // namespace

std::vector<Cause> causes_of(const Alignment& alignment, const Repairs& repairs, const Cure& cure,
                             Experiments& experiments,
                             const std::set<std::string, std::less<>>& right_elsewhere) {
  return CauseFinder(alignment, repairs, cure, experiments, right_elsewhere).find();
}

OriginId definition_around(const Program& ours, Span place) {
  OriginId found = 0;
  for (OriginId use = 0; use < ours.origins.uses().size(); ++use) {
    const Origin& origin = ours.origins[use];
    if (origin.rule->kind == Template::Kind::definition && origin.span.begin <= place.begin &&
        place.end <= origin.span.end)
      found = use;
  }
  return found;
}

std::optional<OriginId> use_with_directive(const Program& ours, std::string_view directive,
                                           std::string_view name) {
  std::optional<OriginId> first;
  for (OriginId use = 0; use < ours.origins.uses().size() && !directive.empty(); ++use) {
    const Origin& origin = ours.origins[use];
    if (origin.rule->rule.find(directive) == std::string_view::npos) continue;
    if (ours.source.text(origin.span) == name) return use;
    if (!first) first = use;
  }
  return first;
}

}  // namespace pauta::lab
