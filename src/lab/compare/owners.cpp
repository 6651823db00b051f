#include "lab/compare/owners.h"

#include <algorithm>

namespace pauta::lab {
namespace {

bool yields_a_value(const NormalForm& form) {
  return form.role == NormalForm::Role::result || form.role == NormalForm::Role::load;
}

bool is_substitution(const Alignment& all, const Row& row) {
  return row.ours && row.theirs && !all.is_alike(row);
}

// An operator that is written twice. A second conversion may as well be the outer template's.
bool is_doubled(const Alignment& all, const Row& row, const Row& extra) {
  if (!row.theirs || !extra.theirs) return false;
  const NormalForm &first = all.their_forms[*row.theirs], &second = all.their_forms[*extra.theirs];
  return first.role == NormalForm::Role::result && !first.takes.empty() &&
         first.takes == first.yields && first.has_operation_of(second);
}

// The rows [first, end) are instructions that only they have.
void own_extra_rows(Alignment& all, std::size_t first, std::size_t end) {
  std::vector<Row>& rows = all.rows;
  const Outline& outline = all.outline;
  const OriginId before = first > 0 ? rows[first - 1].owner : 0;
  const OriginId after = end < rows.size() ? rows[end].owner : before;
  const bool goes_on = first > 0 && (is_substitution(all, rows[first - 1]) ||
                                     is_doubled(all, rows[first - 1], rows[first]));
  if (outline.statement_of(before) == outline.statement_of(after) && end < rows.size()) {
    const OriginId owner = goes_on                           ? before
                           : is_substitution(all, rows[end]) ? after
                                                             : outline.around(before, after);
    for (std::size_t i = first; i < end; ++i) rows[i].owner = owner;
    return;
  }
  // Between two statements, the values that are left at the end are for the second.
  const auto form_at = [&](std::size_t row) -> const NormalForm& {
    return all.their_forms[rows[row].theirs.value_or(0)];
  };
  std::size_t split = end;
  while (split > first && yields_a_value(form_at(split - 1))) --split;
  for (std::size_t i = first; i < end; ++i) {
    const CodeAddress at = rows[i].theirs.value_or(0);
    const Routine* routine = all.theirs.program->symbols.routine_at(at);
    if (routine != nullptr && routine->code.begin == at) split = std::min(split, i);
    rows[i].owner = i >= split                                  ? outline.statement_of(after)
                    : goes_on                                   ? before
                    : form_at(i).role == NormalForm::Role::jump ? outline.around(before, after)
                                                                : outline.statement_of(before);
  }
}

// A use of which nothing is left, as when a constant is folded, differs as a whole.
void own_vanished_uses(Alignment& all) {
  std::vector<std::size_t> row_of, kept_before{0}, lost_before{0};
  for (std::size_t i = 0; i < all.rows.size(); ++i) {
    const Row& row = all.rows[i];
    if (!row.ours) continue;
    row_of.push_back(i);
    kept_before.push_back(kept_before.back() + (row.match != Row::Match::different ? 1 : 0));
    lost_before.push_back(lost_before.back() + (row.theirs ? 0 : 1));
  }
  CodeAddress done = 0;
  for (OriginId use = 0; use < all.ours.origins.uses().size(); ++use) {
    const auto [begin, end] = all.outline.code_of(use);
    if (begin < done || end - begin < 2 || kept_before[end] > kept_before[begin] ||
        lost_before[end] == lost_before[begin])
      continue;
    // A template that only strings its parts together has lost nothing of its own.
    bool emits = all.template_of(use).kind == Template::Kind::statement;
    for (CodeAddress at = begin; at < end; ++at) emits = emits || all.ours.origins.id_of(at) == use;
    if (!emits) continue;
    for (CodeAddress at = begin; at < end; ++at) all.rows[row_of[at]].owner = use;
    done = end;
  }
}

}  // namespace

void find_owners(Alignment& alignment) {
  std::vector<Row>& rows = alignment.rows;
  const auto is_pair = [](const Row& row) { return row.ours && row.theirs; };
  // In a gap of both, their instructions come first if they go on from one that replaces ours.
  for (auto first = rows.begin();
       (first = std::find_if_not(first, rows.end(), is_pair)) != rows.end();) {
    const auto end = std::find_if(first, rows.end(), is_pair);
    const bool theirs_first = first != rows.begin() && is_substitution(alignment, *(first - 1));
    std::stable_partition(first, end,
                          [&](const Row& row) { return row.theirs.has_value() == theirs_first; });
    first = end;
  }
  for (Row& row : rows) {
    if (row.ours) row.owner = alignment.ours.origins.id_of(*row.ours);
  }
  own_vanished_uses(alignment);
  for (std::size_t first = 0, end = 0; first < rows.size(); first = end + 1) {
    for (end = first; end < rows.size() && !rows[end].ours;) ++end;
    if (end > first) own_extra_rows(alignment, first, end);
  }
}

}  // namespace pauta::lab
