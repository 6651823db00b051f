// Lines another compiler's instructions up with ours. Each row belongs to a use of one of our
// templates, and says whether the two differ in more than labels and layout.
#pragma once

#include <optional>
#include <vector>

#include "lab/compare/placement.h"
#include "lab/compare/reading.h"
#include "lab/outline.h"

namespace pauta::lab {

struct Row {
  enum class Match {
    same,
    relocated,  // the same, but for where a variable lies
    different,
  };

  // At least one is there.
  std::optional<CodeAddress> ours;
  std::optional<CodeAddress> theirs;
  Match match = Match::different;
  // no_origin for code of theirs that answers to nothing in the source.
  OriginId owner = no_origin;
};

struct Alignment {
  // `reading` must have a program.
  Alignment(const Loaded& loaded, const Reading& reading);

  // Such code has temporaries of its own, so it is compared a command at a time, by its effects.
  bool uses_registers() const { return machine.splicing->effects != nullptr; }
  // Brings row_of_ours and row_of_theirs up to date with the rows.
  void index_rows();
  // Both are there, and do the same kind of thing.
  bool is_alike(const Row& row) const;
  // An instruction as text that is the same on both sides if it does the same to the same variable.
  std::string our_identity(CodeAddress at) const;
  std::string their_identity(CodeAddress at) const;
  const Template& template_of(OriginId use) const { return *ours.origins[use].rule; }
  std::string source_of(OriginId use) const;

  const Program& ours;
  const Reading& theirs;
  const MachineKind& machine;
  Outline outline;
  Placement placement;
  // By instruction. There are effects only on a register machine.
  std::vector<NormalForm> our_forms, their_forms;
  std::vector<Effect> our_effects, their_effects;
  std::vector<std::size_t> row_of_ours, row_of_theirs;
  // For each of our routines, theirs of that name; or null.
  std::vector<const Routine*> their_routines;
  // Our instructions are in order, and so are theirs within each routine.
  std::vector<Row> rows;
};

}  // namespace pauta::lab
