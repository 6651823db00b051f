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

// A jump that only they have, between two statements, belongs to one of those if it leads into it.
OriginId owner_of_jump(const Alignment& all, const NormalForm& jump, OriginId before,
                       OriginId after) {
  const Outline& outline = all.outline;
  const OriginId both = outline.around(before, after);
  if (!jump.target || *jump.target >= all.row_of_theirs.size()) return both;
  const OriginId reached = all.rows[all.row_of_theirs[*jump.target]].owner;
  if (reached == no_origin || reached == after) return both;
  for (const OriginId neighbour : {after, before}) {
    const OriginId use = outline.statement_of(outline.around(neighbour, reached));
    if (outline.depth_of(use) > outline.depth_of(both)) return use;
  }
  return both;
}

// The rows [first, end) are instructions that only they have.
void own_extra_rows(Alignment& all, std::size_t first, std::size_t end) {
  std::vector<Row>& rows = all.rows;
  const Outline& outline = all.outline;
  const OriginId before = first > 0 ? rows[first - 1].owner : 0;
  const OriginId after = end < rows.size() ? rows[end].owner : before;
  const bool goes_on = first > 0 && (is_substitution(all, rows[first - 1]) ||
                                     is_doubled(all, rows[first - 1], rows[first]));
  const bool leads_on = end < rows.size() && is_substitution(all, rows[end]);
  if (outline.statement_of(before) == outline.statement_of(after) && end < rows.size()) {
    const OriginId owner = goes_on ? before : leads_on ? after : outline.around(before, after);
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
    if (i >= split) {
      rows[i].owner = leads_on ? after : outline.statement_of(after);
    } else if (goes_on) {
      rows[i].owner = before;
    } else {
      rows[i].owner = form_at(i).role == NormalForm::Role::jump
                          ? owner_of_jump(all, form_at(i), before, after)
                          : outline.statement_of(before);
    }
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

// A value of theirs that stands beside the last instruction of a statement, where they have left
// that out, is the start of their code for the next one if that differs too.
void part_at_statements(Alignment& all) {
  std::vector<Row> rows;
  for (std::size_t i = 0; i < all.rows.size(); ++i) {
    const Row& row = all.rows[i];
    const CodeAddress our = row.ours.value_or(0);
    if (i + 1 < all.rows.size() && is_substitution(all, row) &&
        is_substitution(all, all.rows[i + 1]) && !yields_a_value(all.our_forms[our]) &&
        all.their_forms[row.theirs.value_or(0)].role == NormalForm::Role::result &&
        all.outline.statement_at(our) != all.outline.statement_at(our + 1)) {
      rows.insert(rows.end(), {Row{row.ours, {}}, Row{{}, row.theirs}});
    } else {
      rows.push_back(row);
    }
  }
  all.rows = std::move(rows);
}

}  // namespace

void find_owners(Alignment& alignment) {
  part_at_statements(alignment);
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
  alignment.index_rows();
  own_vanished_uses(alignment);
  for (std::size_t first = 0, end = 0; first < rows.size(); first = end + 1) {
    for (end = first; end < rows.size() && !rows[end].ours;) ++end;
    if (end > first) own_extra_rows(alignment, first, end);
  }
}

}  // namespace pauta::lab
