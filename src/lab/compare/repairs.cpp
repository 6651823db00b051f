#include "lab/compare/repairs.h"

#include <algorithm>

namespace pauta::lab {

Repairs::Repairs(const Alignment& alignment) : alignment_(alignment) {
  if (alignment.uses_registers()) find_homes();
  splicer_ = alignment.machine.splicing->splicer(alignment.ours, *alignment.theirs.program, homes_);
  find_layout_repairs();
  for (const std::string_view directive : splicer_->directives()) {
    all_.push_back({.kind = Repair::Kind::directives, .directive = directive});
  }
  find_code_repairs();
  pair_targets();
}

void Repairs::find_homes() {
  const Placement& placement = alignment_.placement;
  for (const Routine& routine : alignment_.ours.symbols.routines) {
    for (const auto* variables : {&routine.parameters, &routine.locals}) {
      for (const Variable& variable : *variables) {
        homes_[&variable] =
            placement.in_their_layout(placement.our_home(variable, &routine), routine.code.begin);
      }
    }
  }
}

// On a register machine a frame's layout can only change with all of the routine's code.
void Repairs::find_layout_repairs() {
  const Placement& placement = alignment_.placement;
  const auto add = [&](auto& index, const auto& key, const Repair& repair, std::size_t row) {
    const auto [entry, is_new] = index.try_emplace(key, all_.size());
    if (is_new) all_.push_back(repair);
    all_[entry->second].rows.push_back(row);
  };
  for (std::size_t i = 0; i < alignment_.rows.size(); ++i) {
    const Row& row = alignment_.rows[i];
    if (alignment_.uses_registers() && row.owner != no_origin) {
      const Region frame{Region::Kind::locals, alignment_.ours.symbols.routine_at(
                                                   alignment_.outline.code_of(row.owner).begin)};
      add(layout_repairs_, frame, {.kind = Repair::Kind::layout, .region = frame}, i);
      continue;
    }
    const std::optional<Place> place =
        row.ours ? alignment_.our_forms[*row.ours].place : std::nullopt;
    if (!row.ours || !place) continue;
    const auto [region, variable, start] = placement.occupant_of(*place, *row.ours);
    const int shift = placement.in_their_layout(*place, *row.ours).offset - place->offset;
    if (shift != 0)
      add(layout_repairs_, region, {.kind = Repair::Kind::layout, .region = region}, i);
    if (variable != nullptr && shift != placement.usual_shift(region)) {
      add(variable_repairs_, variable,
          {.kind = Repair::Kind::variable, .region = region, .variable = variable}, i);
    }
  }
}

// Our temporaries are not theirs, so on a register machine a command is replaced whole.
void Repairs::find_code_repairs() {
  std::map<OriginId, Indices> by_use;
  for (std::size_t i = 0; i < alignment_.rows.size(); ++i) {
    const Row& row = alignment_.rows[i];
    if (row.owner != no_origin &&
        (row.match == Row::Match::different || alignment_.uses_registers()))
      by_use[row.owner].push_back(i);
  }
  for (auto& [use, rows] : by_use) all_.push_back({Repair::Kind::code, std::move(rows), use});
}

void Repairs::pair_targets() {
  const auto pair = [&](CodeAddress our, CodeAddress their) {
    their_targets_.emplace(our, their);
    our_targets_.emplace(their, our);
  };
  for (std::size_t i = 0; i < alignment_.their_routines.size(); ++i) {
    if (const Routine* theirs = alignment_.their_routines[i])
      pair(alignment_.ours.symbols.routines[i].code.begin, theirs->code.begin);
  }
  is_our_target_.resize(alignment_.ours.size() + 1);
  for (const Row& row : alignment_.rows) {
    const std::optional<CodeAddress> our =
        row.ours ? alignment_.our_forms[*row.ours].target : std::nullopt;
    if (!our) continue;
    is_our_target_[*our] = true;
    if (row.theirs && row.match != Row::Match::different)
      pair(*our, alignment_.their_forms[*row.theirs].target.value_or(0));
  }
}

std::pair<std::size_t, std::size_t> Repairs::landing(std::optional<CodeAddress> our,
                                                     std::optional<CodeAddress> their) const {
  const std::vector<Row>& rows = alignment_.rows;
  if (our && !their && their_targets_.contains(*our)) their = their_targets_.at(*our);
  if (their && !our && our_targets_.contains(*their)) our = our_targets_.at(*their);
  const auto row_of = [&](const std::optional<CodeAddress>& at, const Indices& index) {
    return at && *at < index.size() ? index[*at] : rows.size();
  };
  std::size_t our_row = row_of(our, alignment_.row_of_ours),
              their_row = row_of(their, alignment_.row_of_theirs);
  const Outline& outline = alignment_.outline;
  if (our && !their) {
    // Their own instructions for the statement that starts here come with it.
    for (their_row = our_row; their_row > 0 && !rows[their_row - 1].ours; --their_row) {
      const OriginId owner = rows[their_row - 1].owner;
      if (owner == no_origin || outline.code_of(owner).begin != *our) break;
    }
  } else if (!our) {
    // So do ours that they lack, from the nearest place that a jump could lead to.
    our_row = their_row;
    if (their_row < rows.size() && alignment_.uses_registers()) {
      while (our_row > 0 && !rows[our_row - 1].theirs &&
             rows[our_row - 1].owner == rows[their_row].owner)
        --our_row;
    }
    if (our_row < rows.size() && rows[our_row].ours &&
        is_our_target_[rows[our_row].ours.value_or(0)])
      return {our_row, their_row};
    for (std::size_t row = our_row; row-- > 0 && !rows[row].theirs;) {
      const CodeAddress at = rows[row].ours.value_or(0);
      if (is_our_target_[at] || outline.code_of(outline.statement_at(at)).begin == at)
        our_row = row;
      if (is_our_target_[at]) break;
    }
  }
  return {our_row, their_row};
}

std::vector<Repairs::Use> Repairs::uses_of_rows(const Choice& choice, Splice& splice) const {
  std::vector<Use> uses(alignment_.rows.size(), Use::theirs);
  bool moves_variables = false;
  for (std::size_t i = 0; i < all_.size(); ++i) {
    const Repair& repair = all_[i];
    if (repair.kind == Repair::Kind::directives &&
        (choice.made[i] ||
         (moves_variables && repair.directive != splicer_->directives().front()))) {
      splice.dropped_directives.push_back(repair.directive);
    }
    if (!choice.made[i]) continue;
    moves_variables = moves_variables || repair.kind < Repair::Kind::directives;
    for (const std::size_t row : repair.rows) {
      if (repair.kind == Repair::Kind::code) {
        const bool is_spared = std::count(choice.spared.begin(), choice.spared.end(), row) > 0;
        if (!is_spared && uses[row] == Use::theirs) uses[row] = Use::ours_adapted;
      } else if (alignment_.uses_registers()) {
        uses[row] = Use::ours_as_it_is;
      }
    }
  }
  return uses;
}

// An instruction of either side goes by the layout that is chosen for its variable.
std::optional<int> Repairs::offset_for(const Row& row, Use use, const Choice& choice) const {
  const std::optional<Place> our = row.ours ? alignment_.our_forms[*row.ours].place : std::nullopt;
  if (!row.ours || !our) return std::nullopt;
  const Placement& placement = alignment_.placement;
  const int in_theirs = placement.in_their_layout(*our, *row.ours).offset;
  if (alignment_.uses_registers()) return in_theirs;
  const Placement::Occupant occupant = placement.occupant_of(*our, *row.ours);
  const auto is_made = [&](const auto& index, const auto& key) {
    const auto found = index.find(key);
    return found != index.end() && choice.made[found->second];
  };
  const int chosen = is_made(layout_repairs_, occupant.region) ? our->offset
                     : is_made(variable_repairs_, occupant.variable)
                         ? our->offset + placement.usual_shift(occupant.region)
                         : in_theirs;
  if (use != Use::theirs) return chosen;
  const std::optional<Place>& their = alignment_.their_forms[row.theirs.value_or(0)].place;
  return their && their->area == our->area ? std::optional(their->offset + chosen - in_theirs)
                                           : std::nullopt;
}

std::optional<std::string> Repairs::program_with(const Choice& choice, CodeAddress& broken) const {
  const std::vector<Row>& rows = alignment_.rows;
  Splice splice;
  const std::vector<Use> uses = uses_of_rows(choice, splice);
  Indices row_of_piece, pieces_before;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    pieces_before.push_back(splice.pieces.size());
    const bool is_ours = uses[i] != Use::theirs;
    const std::optional<CodeAddress> at = is_ours ? rows[i].ours : rows[i].theirs;
    if (!at) continue;
    if (!is_ours && alignment_.theirs.broken.contains(broken = *at)) return std::nullopt;
    splice.pieces.push_back(
        {is_ours, *at, {}, offset_for(rows[i], uses[i], choice), uses[i] == Use::ours_adapted});
    row_of_piece.push_back(i);
  }
  pieces_before.push_back(splice.pieces.size());

  const auto piece_for = [&](std::optional<CodeAddress> our, std::optional<CodeAddress> their) {
    const auto [our_row, their_row] = landing(our, their);
    std::size_t piece = pieces_before[std::min(our_row, their_row)];
    while (piece < splice.pieces.size() &&
           row_of_piece[piece] < (splice.pieces[piece].is_ours ? our_row : their_row))
      ++piece;
    return piece;
  };
  for (std::size_t i = 0; i < splice.pieces.size(); ++i) {
    const Row& row = rows[row_of_piece[i]];
    const bool is_ours = splice.pieces[i].is_ours, agree = row.match != Row::Match::different;
    const auto our =
        row.ours && (is_ours || agree) ? alignment_.our_forms[*row.ours].target : std::nullopt;
    const auto their = row.theirs && (!is_ours || agree)
                           ? alignment_.their_forms[*row.theirs].target
                           : std::nullopt;
    if (our || their) splice.pieces[i].target = piece_for(our, their);
  }
  const std::vector<const Routine*>& matched = alignment_.their_routines;
  for (const Routine& theirs : alignment_.theirs.program->symbols.routines) {
    if (std::count(matched.begin(), matched.end(), &theirs) > 0 ||
        theirs.code.begin >= alignment_.row_of_theirs.size())
      continue;
    const std::size_t row = alignment_.row_of_theirs[theirs.code.begin];
    if (rows[row].ours || uses[row] == Use::theirs)
      splice.entries.push_back({piece_for({}, theirs.code.begin), "", theirs.name});
  }
  for (std::size_t i = 0; i < matched.size(); ++i) {
    const Routine& ours = alignment_.ours.symbols.routines[i];
    const std::size_t row = alignment_.row_of_ours[ours.code.begin];
    if (matched[i] == nullptr && !rows[row].theirs && uses[row] == Use::theirs) continue;
    splice.entries.push_back(
        {piece_for(ours.code.begin, {}), ours.name, matched[i] != nullptr ? matched[i]->name : ""});
  }
  return splicer_->write(splice);
}

}  // namespace pauta::lab
