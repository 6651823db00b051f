#include "lab/compare/alignment.h"

#include <algorithm>
#include <map>
#include <set>

#include "lab/compare/commands.h"
#include "lab/compare/diff.h"
#include "lab/compare/owners.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

using Addresses = std::vector<CodeAddress>;
using Match = Row::Match;
using Role = NormalForm::Role;

Addresses addresses_in(CodeRange range) {
  Addresses all;
  for (CodeAddress at = range.begin; at < range.end; ++at) all.push_back(at);
  return all;
}

// A compiler may add underscores to a name that its machine reserves.
std::string_view without_underscores(std::string_view name) {
  while (name.ends_with('_')) name.remove_suffix(1);
  while (name.starts_with('_')) name.remove_prefix(1);
  return name;
}

// Two jumps agree if no row of like instructions lies between their targets.
class Targets {
 public:
  explicit Targets(const Alignment& all) : all_(all) {
    for (const Row& row : all.rows)
      alike_before_.push_back(alike_before_.back() + (all.is_alike(row) ? 1 : 0));
  }

  bool differ(const Row& row) const {
    if (!row.ours || !row.theirs) return false;
    const auto our = all_.our_forms[*row.ours].target, their = all_.their_forms[*row.theirs].target;
    return our && their && position(*our, all_.row_of_ours) != position(*their, all_.row_of_theirs);
  }

 private:
  std::size_t position(CodeAddress target, const std::vector<std::size_t>& row_of) const {
    return target < row_of.size() ? alike_before_[row_of[target]] : alike_before_.back();
  }

  const Alignment& all_;
  std::vector<std::size_t> alike_before_{0};
};

class Aligner {
 public:
  explicit Aligner(Alignment& alignment) : all_(alignment), rows_(alignment.rows) {}

  void align() {
    match_routines();
    describe_broken_instructions();
    for (const NormalForm& form : all_.our_forms) our_keys_.push_back(key_of(form));
    for (const NormalForm& form : all_.their_forms) their_keys_.push_back(key_of(form));
    if (all_.uses_registers()) {
      for (const CommandCode& command : find_commands(all_)) {
        add_rows(addresses_in(command.ours), addresses_in(command.theirs), command.use);
      }
    } else {
      add_rows(addresses_in({0, all_.ours.size()}), theirs_in_our_order(), no_origin);
      slide_gaps();
      pair_jumps_by_target();
    }
    vote_on_places();
    for (Row& row : rows_) row.match = match_of(row);
    if (!all_.uses_registers()) find_owners(all_);
    all_.index_rows();
    compare_targets();
  }

 private:
  void match_routines() {
    std::map<std::string_view, const Routine*> by_name;
    for (const Routine& routine : all_.theirs.program->symbols.routines)
      by_name[routine.name] = &routine;
    for (const Routine& routine : all_.theirs.program->symbols.routines)
      by_name.emplace(without_underscores(routine.name), &routine);
    std::vector<const Routine*>& matched = all_.their_routines;
    for (const Routine& routine : all_.ours.symbols.routines) {
      const auto found = by_name.find(routine.name);
      const bool is_free =
          found != by_name.end() && std::count(matched.begin(), matched.end(), found->second) == 0;
      matched.push_back(is_free ? found->second : nullptr);
    }
  }

  // `gtb` doesn't load, but it should stand beside `gti`.
  void describe_broken_instructions() {
    std::map<std::string, Role> operations;
    for (const NormalForm& form : all_.our_forms)
      operations.emplace(to_lower(form.operation), form.role);
    for (const auto& [at, flaw] : all_.theirs.broken) {
      if (all_.theirs.flaws[flaw].mend.kind != Mend::Kind::instruction) continue;
      const std::string text = to_lower(all_.theirs.text_of(at));
      NormalForm& form = all_.their_forms[at] = {"?", "?", "?", Role::result};
      for (const auto& [operation, role] : operations) {
        if (text.starts_with(operation)) form = {operation, "?", "?", role};
      }
    }
  }

  DiffKey key_of(const NormalForm& form) {
    return {form.role >= Role::branch ? 1 : 0,
            static_cast<int>(form.role),
            number_(form.operation),
            number_(form.suffix),
            number_(form.operand),
            form.place ? 4 * form.place->offset + static_cast<int>(form.place->area) : INT32_MIN};
  }

  // Code that belongs to no routine goes with the routine before it.
  Addresses theirs_in_our_order() const {
    Addresses order = addresses_in({0, all_.theirs.program->size()}), rank(order.size());
    for (std::size_t i = 0; i < all_.their_routines.size(); ++i) {
      const Routine* routine = all_.their_routines[i];
      if (routine != nullptr && routine->code.begin < rank.size()) {
        rank[routine->code.begin] = all_.ours.symbols.routines[i].code.begin + 1;
      }
    }
    for (std::size_t at = 1; at < rank.size(); ++at) {
      if (rank[at] == 0) rank[at] = rank[at - 1];
    }
    std::stable_sort(order.begin(), order.end(),
                     [&](CodeAddress a, CodeAddress b) { return rank[a] < rank[b]; });
    return order;
  }

  void add_rows(const Addresses& ours, const Addresses& theirs, OriginId owner) {
    std::vector<DiffKey> left, right;
    for (const CodeAddress at : ours) left.push_back(our_keys_[at]);
    for (const CodeAddress at : theirs) right.push_back(their_keys_[at]);
    for (const Pairing& pair : diff(left, right)) {
      Row& row = rows_.emplace_back(Row{{}, {}, Match::different, owner});
      if (pair.left) row.ours = ours[*pair.left];
      if (pair.right) row.theirs = theirs[*pair.right];
    }
  }

  // In `push bp; pushi 4; addi; pushi 0; addi`, either `addi; pushi 0` or `pushi 0; addi` may be
  // taken for missing. A gap is moved to where it cuts through the fewest templates.
  void slide_gaps() {
    for (std::size_t first = 0, end = 0; first < rows_.size(); first = end) {
      const bool has_ours = rows_[first].ours.has_value(),
                 has_theirs = rows_[first].theirs.has_value();
      while (end < rows_.size() && rows_[end].ours.has_value() == has_ours &&
             rows_[end].theirs.has_value() == has_theirs)
        ++end;
      if (has_ours != has_theirs) slide_gap(first, end - first, has_ours);
    }
  }

  void slide_gap(std::size_t first, std::size_t length, bool is_ours) {
    const auto key_at = [&](std::size_t row) {
      return is_ours ? our_keys_[rows_[row].ours.value_or(0)]
                     : their_keys_[rows_[row].theirs.value_or(0)];
    };
    if (first == 0 || !rows_[first - 1].ours) return;
    const CodeAddress start = rows_[first - 1].ours.value_or(0) + 1;
    const auto cost = [&](CodeAddress back) {
      return depth_before(start - back) +
             (is_ours ? depth_before(start - back + static_cast<CodeAddress>(length)) : 0);
    };
    CodeAddress best = 0;
    for (CodeAddress back = 1; back <= first; ++back) {
      const Row& row = rows_[first - back];
      if (!row.ours || !row.theirs || key_at(first - back) != key_at(first - back + length)) break;
      if (cost(back) < cost(best)) best = back;
    }
    const auto other = is_ours ? &Row::theirs : &Row::ours;
    for (std::size_t back = 1; back <= best; ++back)
      std::swap(rows_[first - back].*other, rows_[first - back + length].*other);
  }

  // How many templates are open between one of our instructions and the one before it.
  int depth_before(CodeAddress at) const {
    if (at == 0 || at >= all_.ours.size()) return 0;
    const Origins& origins = all_.ours.origins;
    return all_.outline.depth_of(all_.outline.around(origins.id_of(at - 1), origins.id_of(at)));
  }

  // On a register machine the variables have been found by their effects.
  void vote_on_places() {
    for (const Row& row : rows_) {
      if (!row.ours || !row.theirs || !all_.is_alike(row)) continue;
      const NormalForm &our = all_.our_forms[*row.ours], &their = all_.their_forms[*row.theirs];
      if (!our.place || !their.place || our.place->area != their.place->area ||
          our.place->links != their.place->links)
        continue;
      if (all_.uses_registers() &&
          (our.operand != their.operand ||
           all_.placement.occupant_of(*our.place, *row.ours).variable != nullptr))
        continue;
      all_.placement.vote(*our.place, *row.ours, *their.place);
    }
    all_.placement.count();
  }

  Match match_of(const Row& row) const {
    if (!row.ours || !row.theirs || all_.theirs.broken.contains(*row.theirs))
      return Match::different;
    const NormalForm &our = all_.our_forms[*row.ours], &their = all_.their_forms[*row.theirs];
    if (!our.has_operation_of(their) || our.operand != their.operand ||
        our.place.has_value() != their.place.has_value() ||
        our.target.has_value() != their.target.has_value()) {
      return Match::different;
    }
    if (!our.place || !their.place) return Match::same;
    if (!all_.placement.in_their_layout(*our.place, *row.ours).is_at(*their.place))
      return Match::different;
    return our.place->is_at(*their.place) ? Match::same : Match::relocated;
  }

  // Where they have two jumps in a row and we have one, it answers to the one that leads where it
  // does. Of two returns, it answers to the first, which is the one that runs.
  void pair_jumps_by_target() {
    all_.index_rows();
    const Targets targets(all_);
    std::set<CodeAddress> reached;
    for (const NormalForm& form : all_.their_forms) {
      if (form.target) reached.insert(*form.target);
    }
    for (std::size_t i = 1; i < rows_.size(); ++i) {
      const bool is_first_extra = !rows_[i - 1].ours;
      Row &extra = rows_[is_first_extra ? i - 1 : i], &pair = rows_[is_first_extra ? i : i - 1];
      if (extra.ours || !extra.theirs || !pair.theirs || !all_.is_alike(pair) ||
          !all_.is_alike({pair.ours, extra.theirs}))
        continue;
      const bool is_better =
          all_.their_forms[*pair.theirs].role == Role::exit
              ? is_first_extra && !reached.contains(*pair.theirs) &&
                    *extra.theirs + 1 == *pair.theirs
              : targets.differ(pair) && !targets.differ({pair.ours, extra.theirs});
      if (is_better) std::swap(extra.ours, pair.ours);
    }
  }

  void compare_targets() {
    const Targets targets(all_);
    for (Row& row : rows_) {
      if (targets.differ(row)) row.match = Match::different;
    }
  }

  Alignment& all_;
  std::vector<Row>& rows_;
  Numbering number_;
  std::vector<DiffKey> our_keys_, their_keys_;
};

}  // namespace

Alignment::Alignment(const Loaded& loaded, const Reading& reading)
    : ours(*loaded.program),
      theirs(reading),
      machine(*loaded.machine),
      outline(ours),
      placement(ours, machine),
      row_of_ours(ours.size()),
      row_of_theirs(reading.program->size()) {
  for (CodeAddress at = 0; at < ours.size(); ++at) our_forms.push_back(ours.normal_form(at));
  for (CodeAddress at = 0; at < theirs.program->size(); ++at)
    their_forms.push_back(theirs.program->normal_form(at));
  if (uses_registers()) {
    our_effects = machine.splicing->effects(ours);
    their_effects = machine.splicing->effects(*theirs.program);
  }
  Aligner(*this).align();
}

void Alignment::index_rows() {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (const std::optional<CodeAddress> at = rows[i].ours) row_of_ours[*at] = i;
    if (const std::optional<CodeAddress> at = rows[i].theirs) row_of_theirs[*at] = i;
  }
}

bool Alignment::is_alike(const Row& row) const {
  return row.ours && row.theirs &&
         our_forms[*row.ours].operation == their_forms[*row.theirs].operation;
}

std::string Alignment::our_identity(CodeAddress at) const {
  const NormalForm& form = our_forms[at];
  return form.text() +
         (form.place ? std::to_string(placement.in_their_layout(*form.place, at).offset) : "");
}

std::string Alignment::their_identity(CodeAddress at) const {
  const NormalForm& form = their_forms[at];
  return form.text() + (form.place ? std::to_string(form.place->offset) : "");
}

std::string Alignment::source_of(OriginId use) const {
  const std::string_view text = ours.source.text(ours.origins[use].span);
  return excerpt(trim(text.substr(0, text.find('\n'))), 40);
}

}  // namespace pauta::lab
