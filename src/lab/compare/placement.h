// Works out where another compiler has put each variable, from the instructions of both
// translations that name it. A wrong instruction is outvoted by the right ones.
#pragma once

#include <map>
#include <tuple>

#include "machine/machines.h"

namespace pauta::lab {

// Variables that are laid out together.
struct Region {
  enum class Kind { globals, parameters, locals };

  Kind kind = Kind::globals;
  const Routine* routine = nullptr;

  friend bool operator<(const Region& a, const Region& b) {
    return std::tie(a.routine, a.kind) < std::tie(b.routine, b.kind);
  }
};

class Placement {
 public:
  // What lies at a place of ours: a variable, or else a slot without a name or a frame's size.
  struct Occupant {
    Region region;
    const Variable* variable = nullptr;
    Place start;
  };

  Placement(const Program& ours, const MachineKind& machine) : ours_(&ours), machine_(&machine) {}

  // In all of these, `our` is a place that our instruction `at` names.
  Occupant occupant_of(const Place& our, CodeAddress at) const;
  void vote(const Place& our, CodeAddress at, const Place& their, int weight = 1);
  // Decides the votes so far.
  void count();
  Place in_their_layout(const Place& our, CodeAddress at) const;

  Place our_home(const Variable& variable, const Routine* routine) const;
  // Nothing, if their code is not known to name it.
  std::optional<Place> their_home(const Variable& variable) const;
  // How far most of a region's variables lie from where we have them.
  int usual_shift(const Region& region) const;
  int size_of(const Variable& variable) const;

 private:
  struct Ballot {
    Occupant occupant;
    std::vector<std::pair<Place, int>> votes;
    Place winner;
  };
  using Key = std::tuple<Region, Place::Area, int, const Variable*>;

  static Key key_of(const Occupant& occupant);
  void elect(Ballot& ballot) const;
  void choose_frame_size(Ballot& ballot) const;

  const Program* ours_;
  const MachineKind* machine_;
  std::map<Key, Ballot> ballots_;
  std::map<Region, int> usual_shifts_;
  std::map<const Variable*, Place> homes_;
};

}  // namespace pauta::lab
