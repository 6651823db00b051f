#include "lab/compare/search.h"

#include <algorithm>
#include <span>

#include "lab/compare/wording.h"

namespace pauta::lab {
namespace {

class Search {
 public:
  Search(const Alignment& alignment, const Repairs& repairs, Experiments& experiments)
      : all_(alignment),
        repairs_(repairs),
        experiments_(experiments),
        made_(repairs.all().size(), true),
        needed_(made_.size()) {
    std::map<std::string, std::size_t> index;
    for (std::size_t i = 0; i < made_.size(); ++i) {
      const auto [entry, is_new] = index.try_emplace(likeness_of(repairs[i]), kinds_.size());
      if (is_new) kinds_.emplace_back();
      kinds_[entry->second].push_back(i);
    }
    std::stable_sort(kinds_.begin(), kinds_.end(), [&](const Indices& a, const Indices& b) {
      return repairs[a[0]].kind < repairs[b[0]].kind;
    });
  }

  std::optional<Cure> run() {
    if (!experiments_.passes({made_})) return std::nullopt;
    // A repair that moves variables drops the directives, and that may hide what another mends.
    for (const Repair::Kind kind : {Repair::Kind::layout, Repair::Kind::variable,
                                    Repair::Kind::directives, Repair::Kind::code}) {
      std::vector<Indices> groups;
      for (const Indices& alike : kinds_) {
        if (repairs_[alike[0]].kind != kind) continue;
        if (kind != Repair::Kind::layout) groups.push_back(alike);
        for (const std::size_t repair : kind == Repair::Kind::layout ? alike : Indices{})
          groups.push_back({repair});
      }
      take_back_any(groups);
    }
    take_back_dependent_kinds();
    if (experiments_.are_used_up() && kinds_left().size() > 1) return std::nullopt;
    const std::vector<Indices> left = kinds_left();
    for (const Indices& alike : left) {
      int wanted = 6;
      confirm(alike, wanted);
    }
    if (std::count(needed_.begin(), needed_.end(), true) > 0) return Cure{{made_}, needed_};
    // There was no time to try them singly, but where they are all the same change, any will do.
    if (left.size() != 1 || all_.uses_registers() ||
        repairs_[left[0][0]].kind != Repair::Kind::code)
      return std::nullopt;
    needed_[kinds_left().at(0)[0]] = true;
    return Cure{{made_}, needed_};
  }

 private:
  std::string likeness_of(const Repair& repair) const {
    if (repair.kind != Repair::Kind::code)
      return std::to_string(static_cast<int>(repair.kind)).append(repair.directive);
    std::string likeness(all_.template_of(repair.use).name);
    return all_.uses_registers() ? likeness
                                 : likeness + key_of(edits_in(all_, repair.use, repair.rows));
  }

  std::vector<Indices> kinds_left() const {
    std::vector<Indices> left;
    for (Indices alike : kinds_) {
      std::erase_if(alike, [&](std::size_t repair) { return !made_[repair]; });
      if (!alike.empty()) left.push_back(std::move(alike));
    }
    return left;
  }

  // True if the code is right without them.
  bool take_back(std::span<const std::size_t> group) {
    std::vector<bool> fewer = made_;
    for (const std::size_t repair : group) fewer[repair] = false;
    if (!experiments_.passes({fewer})) return false;
    made_ = std::move(fewer);
    return true;
  }

  void take_back_any(std::span<const Indices> groups) {
    Indices together;
    for (const Indices& group : groups) together.insert(together.end(), group.begin(), group.end());
    if (groups.empty() || experiments_.are_used_up() || take_back(together) || groups.size() == 1)
      return;
    take_back_any(groups.first(groups.size() / 2));
    take_back_any(groups.subspan(groups.size() / 2));
  }

  // Two differences of style may be right only together, as a variable's new place is with the room
  // that is made for it. Neither can then be taken back alone.
  void take_back_dependent_kinds() {
    constexpr std::size_t most_tried_alone = 24, most_paired = 7;
    const std::vector<Indices> stuck = kinds_left();
    const bool moves_variables =
        !stuck.empty() && repairs_[stuck[0][0]].kind == Repair::Kind::layout;
    if (stuck.size() < 2 && !moves_variables) return;
    for (const Indices& alike : stuck) {
      if (stuck.size() > 1 && keep_only(alike)) return;
    }
    // With our layout, a repair that their layout needs may have been taken back.
    for (std::size_t i = 0; moves_variables && i < std::min(kinds_.size(), most_tried_alone); ++i) {
      const Repair::Kind kind = repairs_[kinds_[i][0]].kind;
      if ((kind == Repair::Kind::variable || kind == Repair::Kind::code) && keep_only(kinds_[i]))
        return;
    }
    for (const Indices& alike : stuck) take_back(alike);
    const std::vector<Indices> left = kinds_left();
    for (std::size_t i = 0; i < left.size() && left.size() <= most_paired && left.size() > 2; ++i) {
      for (std::size_t j = i + 1; j < left.size(); ++j) {
        Indices both = left[i];
        both.insert(both.end(), left[j].begin(), left[j].end());
        if (keep_only(both)) return;
        if (take_back(both) || !moves_variables || i == 0) continue;
        both.insert(both.end(), left[0].begin(), left[0].end());
        take_back(both);
      }
    }
  }

  // True if the code is right with these alone.
  bool keep_only(const Indices& group) {
    std::vector<bool> alone(made_.size());
    for (const std::size_t repair : group) alone[repair] = true;
    if (!experiments_.passes({alone})) return false;
    made_ = std::move(alone);
    return true;
  }

  // Finds the first few of a kind that are needed.
  void confirm(std::span<const std::size_t> alike, int& wanted) {
    if (wanted == 0 || experiments_.are_used_up() || take_back(alike)) return;
    if (alike.size() > 1) {
      confirm(alike.first(alike.size() / 2), wanted);
      confirm(alike.subspan(alike.size() / 2), wanted);
    } else if (!take_back_with_neighbours(alike[0]) && !experiments_.are_used_up()) {
      needed_[alike[0]] = true;
      --wanted;
    }
  }

  // The repairs of one statement may depend on each other, as when its operands are commuted.
  bool take_back_with_neighbours(std::size_t repair) {
    if (repairs_[repair].kind != Repair::Kind::code) return false;
    const OriginId statement = all_.outline.statement_of(repairs_[repair].use);
    Indices neighbours;
    for (std::size_t i = 0; i < made_.size(); ++i) {
      if (made_[i] && repairs_[i].kind == Repair::Kind::code &&
          all_.outline.statement_of(repairs_[i].use) == statement)
        neighbours.push_back(i);
    }
    if (take_back(neighbours)) return true;
    for (const Indices& exchange : exchanges_among(all_, repairs_, neighbours)) take_back(exchange);
    return !made_[repair];
  }

  const Alignment& all_;
  const Repairs& repairs_;
  Experiments& experiments_;
  std::vector<bool> made_, needed_;
  // The repairs that are alike.
  std::vector<Indices> kinds_;
};

std::vector<Indices> runs_of(const Indices& rows) {
  std::vector<Indices> runs;
  for (const std::size_t row : rows) {
    if (runs.empty() || runs.back().back() + 1 != row) runs.emplace_back();
    runs.back().push_back(row);
  }
  return runs;
}

}  // namespace

std::optional<Cure> find_cure(const Alignment& alignment, const Repairs& repairs,
                              Experiments& experiments) {
  return Search(alignment, repairs, experiments).run();
}

Indices essential_rows(const Alignment& alignment, const Repairs& repairs, std::size_t repair,
                       const Cure& cure, Experiments& experiments) {
  constexpr std::size_t most_tries = 12;
  const Indices& whole = repairs[repair].rows;
  const auto suffice = [&](const Indices& rows) {
    Repairs::Choice choice = cure.choice;
    std::set_difference(whole.begin(), whole.end(), rows.begin(), rows.end(),
                        std::back_inserter(choice.spared));
    return experiments.passes(choice);
  };
  Indices rows = whole;
  std::erase_if(
      rows, [&](std::size_t row) { return alignment.rows[row].match != Row::Match::different; });
  if (rows.empty()) return whole;
  for (std::size_t i = 0; rows.size() > 1 && rows.size() <= most_tries && i < rows.size(); ++i) {
    if (alignment.uses_registers() && suffice({rows[i]})) return {rows[i]};
  }
  const std::vector<Indices> runs = runs_of(rows);
  for (std::size_t i = 0; i < std::min(runs.size(), most_tries); ++i) {
    Indices fewer;
    std::set_difference(rows.begin(), rows.end(), runs[i].begin(), runs[i].end(),
                        std::back_inserter(fewer));
    if (!fewer.empty() && suffice(fewer)) rows = std::move(fewer);
  }
  return rows;
}

std::vector<Indices> exchanges_among(const Alignment& alignment, const Repairs& repairs,
                                     const Indices& among) {
  // For each statement and instruction: the repairs that put it in, and those that take it out.
  std::map<std::pair<OriginId, std::string>, std::pair<Indices, Indices>> moves;
  for (const std::size_t repair : among) {
    if (repairs[repair].kind != Repair::Kind::code || alignment.uses_registers()) continue;
    const OriginId statement = alignment.outline.statement_of(repairs[repair].use);
    for (const std::size_t i : repairs[repair].rows) {
      if (const std::optional<CodeAddress> at = alignment.rows[i].ours)
        moves[{statement, alignment.our_identity(*at)}].first.push_back(repair);
      if (const std::optional<CodeAddress> at = alignment.rows[i].theirs)
        moves[{statement, alignment.their_identity(*at)}].second.push_back(repair);
    }
  }
  std::map<OriginId, std::set<std::size_t>> by_statement;
  for (const auto& [key, sides] : moves) {
    std::set<std::size_t> both(sides.first.begin(), sides.first.end());
    both.insert(sides.second.begin(), sides.second.end());
    if (!sides.first.empty() && !sides.second.empty() && both.size() > 1)
      by_statement[key.first].merge(both);
  }
  std::vector<Indices> exchanges;
  exchanges.reserve(by_statement.size());
  for (const auto& [statement, set] : by_statement) exchanges.emplace_back(set.begin(), set.end());
  return exchanges;
}

}  // namespace pauta::lab
