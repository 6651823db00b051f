#include "lab/compare/commands.h"

#include <algorithm>
#include <set>

#include "lab/compare/diff.h"

namespace pauta::lab {
namespace {

class CommandFinder {
 public:
  CommandFinder(Alignment& alignment, const Routine& ours, const Routine& theirs)
      : all_(alignment), ours_(ours), theirs_(theirs) {}

  // The first pairing knows no homes. It finds most of them, and so makes the second surer.
  void vote() {
    Placement rough(all_.ours, all_.machine);
    pair_effects(rough);
    vote_in(rough);
    rough.count();
    pair_effects(rough);
    vote_in(all_.placement);
  }

  // `commands` are those of our routine, the prologue first.
  void cut(std::span<CommandCode> commands) const {
    std::vector<CodeAddress> ends(commands.size(), theirs_.code.begin);
    std::size_t previous = 0;
    CodeAddress from = ends[0] = end_of_prologue(commands);
    for (const auto& [our, their] : pairs_) {
      std::size_t current = previous;
      while (!commands[current].ours.contains(our)) ++current;
      if (current != previous) {
        while (previous > 0 && from < their && kind_at(from) == Effect::Kind::clean_up) ++from;
        ends[previous] = from;
        if (current > previous + 1) ends[current - 1] = start_of_command(from, their);
      }
      previous = current;
      from = their + 1;
    }
    if (previous > 0) ends[previous] = from;
    ends.back() = theirs_.code.end;
    CodeAddress begin = theirs_.code.begin;
    for (std::size_t i = 0; i < commands.size(); ++i) {
      commands[i].theirs = {begin, std::max(begin, ends[i])};
      begin = commands[i].theirs.end;
    }
  }

 private:
  Effect::Kind kind_at(CodeAddress their) const { return all_.their_effects[their].kind; }

  const Variable* variable_at(const Place& our) const {
    return all_.placement.occupant_of(our, ours_.code.begin).variable;
  }

  DiffKey key_of(const Effect& effect, const std::vector<Place>& places) {
    std::string signs, named;
    for (const char* sign : {" + ", " - ", " * ", " / ", "] = "}) {
      if (effect.formula.find(sign) != std::string::npos) signs += sign;
    }
    for (const Place& place : places) named += place.name + std::to_string(place.offset) + ' ';
    const std::string first = named.substr(0, named.find(' '));
    return {static_cast<int>(effect.kind),
            0,
            number_(signs),
            number_(named),
            number_(effect.formula),
            number_(first)};
  }

  // They are paired from the end, since a command's last store is the one that counts.
  void pair_effects(const Placement& placement) {
    std::vector<CodeAddress> ours, theirs;
    std::vector<DiffKey> left, right;
    for (CodeAddress at = ours_.code.end; at-- > ours_.code.begin;) {
      const Effect& effect = all_.our_effects[at];
      if (!effect.is_visible() ||
          (effect.copies_register() && variable_at(effect.places[0]) == nullptr))
        continue;
      std::vector<Place> places;
      for (const Place& place : effect.places)
        places.push_back(placement.in_their_layout(place, at));
      ours.push_back(at);
      left.push_back(key_of(effect, places));
    }
    for (CodeAddress at = theirs_.code.end; at-- > theirs_.code.begin;) {
      const Effect effect = all_.theirs.is_unreadable(at) ? Effect{Effect::Kind::store, "? + ? - ?"}
                                                          : all_.their_effects[at];
      if (!effect.is_visible()) continue;
      theirs.push_back(at);
      right.push_back(key_of(effect, effect.places));
    }
    pairs_.clear();
    for (const Pairing& pair : diff(left, right)) {
      if (pair.left && pair.right) pairs_.emplace_back(ours[*pair.left], theirs[*pair.right]);
    }
    std::reverse(pairs_.begin(), pairs_.end());
  }

  void vote_in(Placement& placement) const {
    for (const auto& [our_at, their_at] : pairs_) {
      const Effect &our = all_.our_effects[our_at], &their = all_.their_effects[their_at];
      const bool both_assign = our.formula.starts_with("{} =") && their.formula.starts_with("{} =");
      const bool commutes = our.formula.ends_with("{} + {}") || our.formula.ends_with("{} * {}");
      const std::size_t sure = our.formula == their.formula && !commutes ? our.places.size()
                               : both_assign                             ? 1
                                                                         : 0;
      for (std::size_t i = 0; i < sure; ++i) {
        const Placement::Occupant occupant = placement.occupant_of(our.places[i], our_at);
        const bool fits =
            their.places[i].area == Place::Area::frame ||
            (occupant.variable != nullptr && placement.size_of(*occupant.variable) == 4);
        if (occupant.variable != nullptr && occupant.region.kind == Region::Kind::locals && fits) {
          placement.vote(our.places[i], our_at, their.places[i], i == 0 && both_assign ? 2 : 1);
        }
      }
    }
    for (const Variable& parameter : ours_.parameters) {
      const Place home = placement.our_home(parameter, &ours_);
      placement.vote(home, ours_.code.begin, home_of_parameter(home));
    }
  }

  // A parameter stays in its register, or else moves on entry to a slot and is used from there.
  Place home_of_parameter(const Place& arrival) const {
    const CodeAddress limit = pairs_.empty() ? theirs_.code.end : pairs_.front().second;
    const Place* slot = nullptr;
    for (CodeAddress at = theirs_.code.begin; at < limit && slot == nullptr; ++at) {
      const Effect& effect = all_.their_effects[at];
      if (effect.copies_register() && effect.places[1].is_at(arrival)) slot = effect.places.data();
    }
    if (slot == nullptr) return arrival;
    int balance = 0;
    for (const auto& [our, their] : pairs_) {
      if (kind_at(their) == Effect::Kind::call) continue;
      for (const Place& place : all_.their_effects[their].places) {
        balance += place.is_at(*slot) ? 1 : place.is_at(arrival) ? -1 : 0;
      }
    }
    if (balance != 0) return balance > 0 ? *slot : arrival;
    for (CodeAddress at = limit; at < theirs_.code.end; ++at) {
      const Effect& effect = all_.their_effects[at];
      const bool saves_again = effect.copies_register() && effect.places[1].is_at(arrival);
      const bool restores = effect.kind == Effect::Kind::clean_up && !effect.overwrites.empty() &&
                            effect.overwrites[0].is_at(arrival);
      if (saves_again || restores) return arrival;
    }
    return *slot;
  }

  // A parameter's save belongs to the first command if that is a call that saves it, as ours do.
  CodeAddress end_of_prologue(std::span<const CommandCode> commands) const {
    const CodeAddress limit = pairs_.empty() ? theirs_.code.end : pairs_.front().second;
    const bool first_saves =
        commands.size() > 1 && all_.our_effects[commands[1].ours.begin].copies_register() &&
        variable_at(all_.our_effects[commands[1].ours.begin].places[0]) == nullptr;
    CodeAddress end = theirs_.code.begin;
    for (; end < limit; ++end) {
      const Effect& effect = all_.their_effects[end];
      if (effect.kind == Effect::Kind::set_up) continue;
      const Variable* saved = effect.copies_register() ? variable_at(effect.places[1]) : nullptr;
      if (saved == nullptr) break;
      const bool is_home =
          all_.placement.their_home(*saved).value_or(Place{}).is_at(effect.places[0]);
      if (first_saves && !is_home && is_refilled(effect.places[0], end)) break;
    }
    return end;
  }

  // Whether every later call stores to the slot afresh, so that none relies on the store at `at`.
  bool is_refilled(const Place& slot, CodeAddress at) const {
    int calls = 0, stores = 0;
    for (; at < theirs_.code.end; ++at) {
      const Effect& effect = all_.their_effects[at];
      calls += effect.kind == Effect::Kind::call ? 1 : 0;
      stores += effect.copies_register() && effect.places[0].is_at(slot) ? 1 : 0;
    }
    return stores >= calls;
  }

  // After commands of ours that have no effect of theirs: where the command starts that has `last`.
  CodeAddress start_of_command(CodeAddress from, CodeAddress last) const {
    CodeAddress start = std::max(from, all_.their_effects[last].since);
    for (CodeAddress at = from; at < start; ++at) {
      if (kind_at(at) == Effect::Kind::store || kind_at(at) == Effect::Kind::set_up) {
        return std::max(from, all_.their_effects[at].since);
      }
    }
    return start;
  }

  Alignment& all_;
  const Routine& ours_;
  const Routine& theirs_;
  Numbering number_;
  std::vector<std::pair<CodeAddress, CodeAddress>> pairs_;
};

}  // namespace

std::vector<CommandCode> find_commands(Alignment& alignment) {
  const std::vector<Routine>& routines = alignment.ours.symbols.routines;
  std::vector<std::optional<CommandFinder>> finders(routines.size());
  for (std::size_t i = 0; i < routines.size(); ++i) {
    if (const Routine* theirs = alignment.their_routines[i])
      finders[i].emplace(alignment, routines[i], *theirs).vote();
  }
  alignment.placement.count();

  std::vector<CommandCode> commands;
  std::vector<bool> is_taken(alignment.their_forms.size());
  for (std::size_t i = 0; i < routines.size(); ++i) {
    const std::size_t first = commands.size();
    for (CodeAddress at = routines[i].code.begin; at < routines[i].code.end; ++at) {
      const OriginId use = alignment.ours.origins.id_of(at);
      if (commands.size() == first || commands.back().use != use)
        commands.push_back({use, {at, at}});
      commands.back().ours.end = at + 1;
    }
    if (const std::optional<CommandFinder>& finder = finders[i]) {
      finder->cut(std::span(commands).subspan(first));
      const CodeRange code = alignment.their_routines[i]->code;
      std::fill(is_taken.begin() + static_cast<std::ptrdiff_t>(code.begin),
                is_taken.begin() + static_cast<std::ptrdiff_t>(code.end), true);
    }
  }
  for (CodeAddress at = 0; at < is_taken.size(); ++at) {
    if (!is_taken[at]) commands.push_back({no_origin, {0, 0}, {at, at + 1}});
  }
  return commands;
}

}  // namespace pauta::lab
