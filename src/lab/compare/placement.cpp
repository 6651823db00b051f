#include "lab/compare/placement.h"

#include <algorithm>

namespace pauta::lab {

using Area = Place::Area;

Placement::Occupant Placement::occupant_of(const Place& our, CodeAddress at) const {
  const Symbols& symbols = ours_->symbols;
  const Routine* routine = our.area == Area::globals ? nullptr : symbols.routine_at(at);
  for (int link = 0; link < our.links && routine != nullptr; ++link) {
    routine = routine->parent ? &symbols.routines[*routine->parent] : nullptr;
  }
  const auto among = [&](const std::vector<Variable>& variables,
                         Region::Kind kind) -> std::optional<Occupant> {
    for (const Variable& variable : variables) {
      const Place home = our_home(variable, routine);
      const int within = our.offset - home.offset;
      if (home.area == our.area && home.name == our.name && variable.scope.contains(at) &&
          within >= 0 && within < size_of(variable)) {
        return Occupant{{kind, routine}, &variable, home};
      }
    }
    return std::nullopt;
  };
  if (routine == nullptr)
    return among(symbols.globals, Region::Kind::globals).value_or(Occupant{{}, nullptr, our});
  if (const auto parameter = among(routine->parameters, Region::Kind::parameters))
    return *parameter;
  return among(routine->locals, Region::Kind::locals)
      .value_or(Occupant{{Region::Kind::locals, routine}, nullptr, our});
}

void Placement::vote(const Place& our, CodeAddress at, const Place& their, int weight) {
  const Occupant occupant = occupant_of(our, at);
  Place start = their;
  if (start.area != Area::in_register) start.offset -= our.offset - occupant.start.offset;
  auto& votes = ballots_.try_emplace(key_of(occupant), Ballot{occupant}).first->second.votes;
  const auto known = std::find_if(votes.begin(), votes.end(),
                                  [&](const auto& each) { return each.first.is_at(start); });
  if (known == votes.end()) {
    votes.emplace_back(start, weight);
  } else {
    known->second += weight;
  }
}

void Placement::count() {
  std::map<Region, std::map<int, int>> shifts;
  usual_shifts_.clear();
  for (auto& [key, ballot] : ballots_) elect(ballot);
  for (const auto& [key, ballot] : ballots_) {
    const Occupant& occupant = ballot.occupant;
    if (occupant.variable == nullptr || ballot.winner.area != occupant.start.area ||
        ballot.winner.area == Area::in_register)
      continue;
    const int shift = ballot.winner.offset - occupant.start.offset;
    std::map<int, int>& counts = shifts[occupant.region];
    int& usual = usual_shifts_.try_emplace(occupant.region, shift).first->second;
    ++counts[shift];
    if (counts[shift] > counts[usual] || (counts[shift] == counts[usual] && shift == 0))
      usual = shift;
  }
  for (auto& [key, ballot] : ballots_) {
    elect(ballot);
    if (ballot.occupant.variable != nullptr) homes_[ballot.occupant.variable] = ballot.winner;
  }
  for (auto& [key, ballot] : ballots_) {
    if (ballot.occupant.start.area == Area::frame_size) choose_frame_size(ballot);
  }
}

// Most compilers lay variables out as we do, or all a little further on, so it takes a large
// majority to believe otherwise.
void Placement::elect(Ballot& ballot) const {
  const Place& ours = ballot.occupant.start;
  const int usual = usual_shift(ballot.occupant.region);
  int most = 0;
  for (const auto& [place, votes] : ballot.votes) {
    const bool is_usual = place.area == ours.area && place.name == ours.name &&
                          (place.area == Area::in_register || place.offset == ours.offset + usual);
    const int weight = is_usual ? 3 * votes + 1 : votes;
    if (weight > most) ballot.winner = place;
    most = std::max(most, weight);
  }
}

// When the instructions that make and drop a frame disagree, the size that fits its locals wins.
void Placement::choose_frame_size(Ballot& ballot) const {
  const Routine* routine = ballot.occupant.region.routine;
  if (routine == nullptr) return;
  // A compiler may leave out the instruction that makes an empty frame.
  if (ballot.votes.size() == 1 && ballot.votes[0].second == 1 && routine->locals.empty())
    ballot.winner = ballot.occupant.start;
  if (ballot.votes.size() < 2) return;
  int needed = ballot.occupant.start.offset - std::min(usual_shift(ballot.occupant.region), 0);
  const bool shows_locals =
      std::any_of(routine->locals.begin(), routine->locals.end(),
                  [&](const Variable& local) { return homes_.contains(&local); });
  for (const auto& [place, votes] : ballot.votes) {
    if (place.offset == needed || (!shows_locals && place.offset > needed && votes > 1)) {
      ballot.winner = place;
      if (place.offset == needed) return;
    }
  }
}

Place Placement::in_their_layout(const Place& our, CodeAddress at) const {
  const Occupant occupant = occupant_of(our, at);
  const auto ballot = ballots_.find(key_of(occupant));
  Place their = our;
  if (ballot != ballots_.end()) {
    their = ballot->second.winner;
    if (their.area != Area::in_register) their.offset += our.offset - occupant.start.offset;
  } else if (our.area != Area::in_register) {
    const int shift = usual_shift(occupant.region);
    their.offset += our.area == Area::frame_size ? -std::min(shift, 0) : shift;
  }
  return their;
}

Place Placement::our_home(const Variable& variable, const Routine* routine) const {
  if (!variable.home_register.empty())
    return machine_->splicing->register_named(variable.home_register);
  return {routine == nullptr ? Area::globals : Area::frame, variable.offset};
}

std::optional<Place> Placement::their_home(const Variable& variable) const {
  const auto found = homes_.find(&variable);
  return found == homes_.end() ? std::nullopt : std::optional(found->second);
}

int Placement::usual_shift(const Region& region) const {
  const auto found = usual_shifts_.find(region);
  return found == usual_shifts_.end() ? 0 : found->second;
}

int Placement::size_of(const Variable& variable) const {
  return variable.by_reference ? 1 : ours_->symbols.types[variable.type].size;
}

Placement::Key Placement::key_of(const Occupant& occupant) {
  return {occupant.region, occupant.start.area, std::abs(occupant.start.offset), occupant.variable};
}

}  // namespace pauta::lab
