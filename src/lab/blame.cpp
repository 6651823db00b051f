#include "lab/blame.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace pauta::lab {

using Match = Row::Match;

Blame::Blame(const Program& ours, const Program& theirs)
    : ours_(ours), theirs_(theirs), outline_(ours), alignment_(align(ours, theirs)) {
  CodeAddress last = 0;
  for (const Row& row : alignment_.rows) anchors_.push_back(last = row.ours.value_or(last));
}

// A statement that is just like ours fails because of the function that it calls, or of the rest of
// its own.
Suspect Blame::for_instruction(CodeAddress at, std::optional<CodeAddress> culprit) const {
  const std::size_t row = alignment_.row_of_theirs[at];
  std::optional<OriginId> use = by_place(at, culprit);
  const std::optional<CodeAddress> callee = alignment_.our_gists[anchors_[row]].target;
  if (!use && callee) use = by_routine(*callee, row);
  if (!use) use = by_routine(anchors_[row], row);
  return describe(use.value_or(template_of_row(row)));
}

// The difference nearest to a row, in the routine around one of our instructions.
std::optional<OriginId> Blame::by_routine(CodeAddress within, std::size_t near) const {
  const Routine* routine = ours_.symbols.routine_at(within);
  const auto [first, end] =
      rows_of(routine != nullptr ? routine->code : CodeRange{0, ours_.size()});
  const auto distance = [&](std::size_t row) { return row > near ? row - near : near - row; };
  std::optional<std::size_t> best;
  for (std::size_t row = first; row < end; ++row) {
    if (alignment_.rows[row].match != Match::different || is_habit(row)) continue;
    if (!best || distance(row) < distance(*best)) best = row;
  }
  return best ? std::optional(template_of_difference(*best)) : std::nullopt;
}

// From the strongest evidence to the weakest.
Suspect Blame::for_divergence(const Divergence& divergence, const Finding* finding) const {
  std::optional<OriginId> use;
  const bool ended_here = finding != nullptr && divergence.their_steps >= finding->step;
  if (ended_here) use = by_place(finding->at, finding->culprit);
  if (!use) use = by_lost_value(divergence);
  if (!use) use = by_stray_statement(divergence);
  if (!use) use = by_difference(divergence, Match::different, true);
  if (!use) use = by_difference(divergence, Match::different, false);
  // Code like ours runs out of stack only if the program asks for less memory.
  if (!use && finding != nullptr && finding->what.code == "stack-overflow"_code)
    use = ours_.origins.id_of(0);
  if (!use) use = by_difference(divergence, Match::relocated, false);
  if (!use && finding != nullptr) return for_instruction(finding->at, finding->culprit);
  if (!use) use = by_last_branch(divergence, divergence.ours.size());
  return describe(
      use.value_or(ours_.origins.id_of(divergence.ours.empty() ? 0 : divergence.ours.back().at)));
}

std::optional<Suspect> Blame::for_last_call(const Routine& function,
                                            const Divergence& divergence) const {
  const std::optional<OriginId> call = last_call_of(function, divergence);
  return call ? std::optional(describe(*call)) : std::nullopt;
}

std::optional<OriginId> Blame::last_call_of(const Routine& function,
                                            const Divergence& divergence) const {
  std::optional<CodeAddress> last;
  for (CodeAddress at = 0; at < ours_.size(); ++at) {
    if (alignment_.our_gists[at].target != function.code.begin) continue;
    if (divergence.ours_ran[at] > (last ? divergence.ours_ran[*last] : 0)) last = at;
  }
  return last ? std::optional(ours_.origins.id_of(*last)) : std::nullopt;
}

// The difference nearest to an instruction, within its statement. Operands are pushed before they
// are found wrong, so one that comes before it is the likelier.
std::optional<OriginId> Blame::by_place(CodeAddress at, std::optional<CodeAddress> culprit) const {
  for (const Match match : {Match::different, Match::relocated}) {
    for (const CodeAddress place : {at, culprit.value_or(at)}) {
      const std::size_t row = alignment_.row_of_theirs[place];
      const Rows rows = differences_in(outline_.statement_of(template_of_row(row)), match);
      if (rows.empty()) continue;
      const std::size_t pushed = alignment_.row_of_theirs[culprit.value_or(at)];
      const auto distance = [&](std::size_t other) {
        const bool beside_culprit = other == pushed || other == pushed + 1;
        return other == row     ? 0
               : beside_culprit ? 1
               : other < row    ? 2 * (row - other)
                                : 3 * (other - row);
      };
      return template_of_difference(*std::min_element(
          rows.begin(), rows.end(), [&](auto a, auto b) { return distance(a) < distance(b); }));
    }
  }
  return std::nullopt;
}

// The first value that our run works out and theirs never does. Its operands were right, so the
// mistake is in the template that combines them, or in the address that it loads from.
std::optional<OriginId> Blame::by_lost_value(const Divergence& divergence) const {
  const std::optional<std::size_t> lost = first_lost_value(divergence);
  if (!lost) return std::nullopt;
  if (const std::optional<OriginId> turn = by_other_path(divergence, *lost)) return turn;
  const CodeAddress at = divergence.ours[*lost].at;
  const OriginId use = ours_.origins.id_of(at);
  const Rows rows = differences_in(use, Match::different);
  if (rows.empty()) {
    // Code that is like ours may have been given the wrong arguments.
    const Routine* function = ours_.symbols.routine_at(at);
    const std::optional<OriginId> call =
        function != nullptr ? last_call_of(*function, divergence) : std::nullopt;
    return call && differs_itself(*call) ? call : std::nullopt;
  }
  const bool combines = alignment_.our_gists[at].role != Gist::Role::load;
  return combines && differs_itself(use) ? use : template_of_difference(rows.back());
}

// What made their run take another path than ours, before one of our steps: a call that they lack,
// or a branch that goes the other way.
std::optional<OriginId> Blame::by_other_path(const Divergence& divergence, std::size_t step) const {
  for (std::size_t i = 0; i < step; ++i) {
    const CodeAddress at = divergence.ours[i].at;
    const std::optional<CodeAddress> target = alignment_.our_gists[at].target;
    const Routine* callee = target ? ours_.symbols.routine_at(*target) : nullptr;
    if (callee == nullptr || callee->code.begin != *target) continue;
    const std::optional<CodeAddress> theirs = alignment_.rows[alignment_.row_of_ours[at]].theirs;
    if (!theirs || !alignment_.their_gists[*theirs].target) return ours_.origins.id_of(at);
  }
  const CodeAddress at = divergence.ours[step].at;
  const std::optional<OriginId> stray = by_stray_statement(divergence);
  if (stray && divergence.ours_ran[outline_.code_of(*stray).begin] < divergence.ours_ran[at] &&
      outline_.statement_at(at) != *stray) {
    return stray;
  }
  const auto is_there = [&](const Step& each) {
    const Row& row = alignment_.rows[alignment_.row_of_theirs[each.at]];
    return row.ours && outline_.statement_at(*row.ours) == outline_.statement_at(at);
  };
  const bool they_have_it = alignment_.rows[alignment_.row_of_ours[at]].theirs.has_value();
  if (!they_have_it || std::any_of(divergence.theirs.begin(), divergence.theirs.end(), is_there))
    return std::nullopt;
  const std::optional<OriginId> branch = by_last_branch(divergence, step);
  return branch && differs_itself(*branch) ? branch
                                           : by_difference(divergence, Match::different, true);
}

// An index into divergence.ours. Within a statement, they may work values out in any order.
std::optional<std::size_t> Blame::first_lost_value(const Divergence& divergence) const {
  const std::deque<Step>& ours = divergence.ours;
  std::set<std::pair<std::int64_t, std::size_t>> seen;
  for (std::size_t i = 0; i < divergence.theirs.size(); ++i) {
    if (const auto value = divergence.theirs[i].value) seen.emplace(*value, i);
  }
  OriginId statement = no_origin;
  std::size_t from = 0, reached = 0;
  for (std::size_t i = 0; i < ours.size(); ++i) {
    const std::optional<std::int64_t> value = ours[i].value;
    if (!value || !yields_a_value(ours[i].at)) continue;
    const OriginId current = outline_.statement_at(ours[i].at);
    if (std::exchange(statement, current) != current) from = reached;
    // A store must be matched by their own last step, not by any value on the way.
    const bool stores = i + 1 == ours.size() && !divergence.theirs.empty() &&
                        alignment_.our_gists[ours[i].at].role == Gist::Role::store;
    const auto match = seen.lower_bound({*value, stores ? divergence.theirs.size() - 1 : from});
    if (match == seen.end() || match->first != *value) return i;
    reached = std::max(reached, match->second + 1);
  }
  return std::nullopt;
}

// In its own instructions, as opposed to those of the templates within it.
bool Blame::differs_itself(OriginId use) const {
  const Rows rows = differences_in(use, Match::different);
  return std::any_of(rows.begin(), rows.end(),
                     [&](std::size_t row) { return template_of_row(row) == use; });
}

// Whether an instruction completes the value of an expression or statement, as opposed to an
// address, which depends on the layout.
bool Blame::yields_a_value(CodeAddress ours) const {
  const OriginId use = ours_.origins.id_of(ours);
  const std::string_view name = ours_.origins[use].name;
  return outline_.code_of(use).end == ours + 1 && !name.starts_with("address") &&
         !name.starts_with("pass") && !name.starts_with("define");
}

// A branch that ran their code for a statement that ours skips, and that differs from ours.
std::optional<OriginId> Blame::by_stray_statement(const Divergence& divergence) const {
  const auto only_they_ran = [&](CodeRange code) {
    for (CodeAddress at = code.begin; at < code.end; ++at) {
      const std::optional<CodeAddress> theirs = alignment_.rows[alignment_.row_of_ours[at]].theirs;
      if (divergence.ours_ran[at] != 0 || (theirs && divergence.theirs_ran[*theirs] == 0))
        return false;
    }
    return true;
  };
  std::set<OriginId> tried;
  for (const Step& step : divergence.theirs) {
    const Row& row = alignment_.rows[alignment_.row_of_theirs[step.at]];
    if (!row.ours || !tried.insert(outline_.statement_at(*row.ours)).second) continue;
    const OriginId statement = outline_.statement_at(*row.ours);
    const OriginId outer = ours_.origins[statement].parent;
    if (outer == no_origin || divergence.ours_ran[outline_.code_of(outer).begin] == 0) continue;
    if (only_they_ran(outline_.code_of(statement)) && branches(outer) && differs_itself(outer))
      return outer;
  }
  return std::nullopt;
}

bool Blame::branches(OriginId use) const {
  const CodeRange code = outline_.code_of(use);
  for (CodeAddress at = code.begin; at < code.end; ++at) {
    if (ours_.origins.id_of(at) == use && alignment_.our_gists[at].role == Gist::Role::branch) {
      return true;
    }
  }
  return false;
}

// Of the differences that have run, one that has never been followed by agreement is likelier than
// one that has. Since the runs last agreed the first is the cause; before that, the latest.
std::optional<OriginId> Blame::by_difference(const Divergence& divergence, Match match,
                                             bool recent_only) const {
  std::vector<std::int64_t> order(alignment_.rows.size());
  std::int64_t next = INT64_MAX;
  const auto note = [&](std::size_t row) { order[row] = std::max(order[row], next--); };
  for (const Step& step : divergence.theirs) note(alignment_.row_of_theirs[step.at]);
  for (const Step& step : divergence.ours) {
    const std::size_t row = alignment_.row_of_ours[step.at];
    // What they lack has its turn where it should have run.
    if (!alignment_.rows[row].theirs && row > 0 && order[row] == 0) order[row] = order[row - 1];
  }
  std::optional<std::size_t> best;
  std::tuple<bool, std::int64_t> best_rank;
  for (std::size_t i = 0; i < alignment_.rows.size(); ++i) {
    const Row& row = alignment_.rows[i];
    if (row.match != match || is_habit(i) || (recent_only && order[i] == 0)) continue;
    const std::uint64_t ran =
        row.theirs ? divergence.theirs_ran[*row.theirs] : divergence.ours_ran[*row.ours];
    if (ran == 0 && !divergence.ours.empty()) continue;
    const bool fresh = row.theirs ? !divergence.vindicated[*row.theirs] : true;
    const std::tuple rank{fresh, order[i] != 0 ? order[i] : static_cast<std::int64_t>(ran)};
    if (!best || rank > best_rank) {
      best = i;
      best_rank = rank;
    }
  }
  return best ? std::optional(template_of_difference(*best)) : std::nullopt;
}

// An instruction of which ours has no like, or which theirs lacks, in a template that emits no
// value: `enter 0` left out, or a `jmp` to the next instruction. Many right compilers differ so.
bool Blame::is_habit(std::size_t index) const {
  const Row& row = alignment_.rows[index];
  if (row.ours && row.theirs) return false;
  const Gist& gist =
      row.ours ? alignment_.our_gists[*row.ours] : alignment_.their_gists[*row.theirs];
  const CodeAddress at = row.ours ? *row.ours : *row.theirs;
  return gist.role == Gist::Role::other && (gist.target == at + 1 || gist.operand == "0");
}

std::optional<OriginId> Blame::by_last_branch(const Divergence& divergence,
                                              std::size_t before) const {
  while (before-- > 0) {
    const CodeAddress at = divergence.ours[before].at;
    if (alignment_.our_gists[at].role == Gist::Role::branch) return ours_.origins.id_of(at);
  }
  return std::nullopt;
}

// Not those of the statements within it.
Blame::Rows Blame::differences_in(OriginId use, Match match) const {
  const CodeRange code = outline_.code_of(use);
  Rows rows;
  if (code.begin == code.end) return rows;
  const auto [first, end] = rows_of(code);
  for (std::size_t row = first; row < end; ++row) {
    if (alignment_.rows[row].match != match || is_habit(row)) continue;
    const OriginId owner = template_of_row(row);
    if (outline_.statement_of(owner) == outline_.statement_of(use)) rows.push_back(row);
  }
  return rows;
}

// With the instructions of theirs that border on it.
std::pair<std::size_t, std::size_t> Blame::rows_of(CodeRange code) const {
  std::size_t first = alignment_.row_of_ours[code.begin];
  std::size_t end = alignment_.row_of_ours[code.end - 1] + 1;
  while (first > 0 && !alignment_.rows[first - 1].ours) --first;
  while (end < alignment_.rows.size() && !alignment_.rows[end].ours) ++end;
  return {first, end};
}

// An instruction that only they have belongs to the template that joins its neighbours, unless it
// goes on from one that replaces ours; between two statements, to the second if it yields a value
// for it.
OriginId Blame::template_of_row(std::size_t row) const {
  const CodeAddress before = anchors_[row];
  const OriginId use = ours_.origins.id_of(before);
  if (alignment_.rows[row].ours || before + 1 == ours_.size()) return use;
  const OriginId after = ours_.origins.id_of(before + 1);
  if (outline_.statement_of(use) == outline_.statement_of(after)) {
    const Row& last = alignment_.rows[alignment_.row_of_ours[before]];
    return last.theirs && !is_same_operation(last) ? use : outline_.around(use, after);
  }
  const Gist::Role role = alignment_.their_gists[*alignment_.rows[row].theirs].role;
  const bool yields = role == Gist::Role::result || role == Gist::Role::load;
  return outline_.statement_of(yields ? after : use);
}

bool Blame::is_same_operation(const Row& row) const {
  return row.ours && row.theirs &&
         alignment_.our_gists[*row.ours].operation == alignment_.their_gists[*row.theirs].operation;
}

OriginId Blame::template_of_difference(std::size_t row) const {
  return template_that_reorders(row).value_or(template_of_row(row));
}

// If a template around a difference has all our instructions, but in another order, that template
// has swapped its parts.
std::optional<OriginId> Blame::template_that_reorders(std::size_t row) const {
  constexpr int most_levels = 16;
  OriginId use = template_of_row(row);
  const OriginId statement = outline_.statement_of(use);
  for (int level = 0; level < most_levels; ++level, use = ours_.origins[use].parent) {
    if (is_permuted(use)) return use;
    if (use == statement) break;
  }
  return std::nullopt;
}

bool Blame::is_permuted(OriginId use) const {
  std::map<std::string, int> instructions, places;
  const auto count = [&](const Gist& gist, int sign) {
    instructions[gist.operation + ' ' + gist.operand] += sign;
    places[gist.place] += sign;
  };
  const auto balanced = [](const std::map<std::string, int>& surplus) {
    return std::all_of(surplus.begin(), surplus.end(),
                       [](const auto& each) { return each.second == 0; });
  };
  // If only places differ, they must be our own places; otherwise it may be another layout.
  bool reshaped = false, only_operands = true;
  int moved = 0;
  const auto [first, end] = rows_of(outline_.code_of(use));
  for (std::size_t i = first; i < end; ++i) {
    const Row& row = alignment_.rows[i];
    if (row.match == Match::same) continue;
    ++moved;
    if (row.ours) count(alignment_.our_gists[*row.ours], 1);
    if (row.theirs) count(alignment_.their_gists[*row.theirs], -1);
    reshaped = reshaped || !balanced(instructions);
    only_operands = only_operands && is_same_operation(row);
  }
  return moved > 1 && balanced(instructions) && (reshaped || balanced(places)) &&
         !(only_operands && is_replaced_throughout(use));
}

// Whether an instruction that a template has otherwise than ours is so wherever else the routine
// has it. Two variables have then changed places in the frame, not in the template.
bool Blame::is_replaced_throughout(OriginId use) const {
  const CodeRange code = outline_.code_of(use);
  const Routine* routine = ours_.symbols.routine_at(code.begin);
  if (routine == nullptr) return false;
  struct Seen {
    bool inside = false, outside = false, kept = false;
  };
  std::map<std::string, Seen> instructions;
  for (CodeAddress at = routine->code.begin; at < routine->code.end; ++at) {
    const Row& row = alignment_.rows[alignment_.row_of_ours[at]];
    const Gist& gist = alignment_.our_gists[at];
    Seen& seen = instructions[gist.operation + ' ' + gist.operand + ' ' + gist.place];
    (at >= code.begin && at < code.end ? seen.inside : seen.outside) = true;
    if (!row.theirs || row.match == Match::same) seen.kept = true;
  }
  return std::any_of(instructions.begin(), instructions.end(), [](const auto& each) {
    return each.second.inside && each.second.outside && !each.second.kept;
  });
}

Suspect Blame::describe(OriginId use) const {
  constexpr std::size_t most_rows = 24, rows_before = 8;
  const OriginId statement = outline_.statement_of(use);
  Suspect suspect{ours_.origins[use].name, ours_.origins[use].span, ours_.origins[statement].span,
                  outline_.code_of(use).begin};
  Rows shown;
  const auto [first, end] = rows_of(outline_.code_of(statement));
  for (std::size_t row = first; row < end; ++row) {
    if (outline_.statement_of(template_of_row(row)) == statement) shown.push_back(row);
  }
  const Rows differences = differences_in(use, Match::different);
  const std::size_t focus = differences.empty()
                                ? alignment_.row_of_ours[outline_.code_of(use).begin]
                                : differences.front();
  auto from =
      static_cast<std::size_t>(std::lower_bound(shown.begin(), shown.end(), focus) - shown.begin());
  from = shown.size() <= most_rows
             ? 0
             : std::min(from - std::min(from, rows_before), shown.size() - most_rows);
  for (std::size_t i = from; i < std::min(shown.size(), from + most_rows); ++i) {
    const Row& row = alignment_.rows[shown[i]];
    SideBySide line{row.ours ? ours_.instruction_text(*row.ours) : ""};
    if (row.theirs) {
      line.theirs = theirs_.instruction_text(*row.theirs);
      line.their_line = theirs_.source.line_of(theirs_.origins.of(*row.theirs).span.begin);
    }
    line.differs = row.match != Match::same;
    suspect.code.push_back(std::move(line));
  }
  return suspect;
}

}  // namespace pauta::lab
