#include "lab/compare/shared_mistakes.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace pauta::lab {
namespace {

// It is sure if the template did ask for the conversion, and got part of it or something else; or
// if the template is nothing but the conversion, as a cast is.
SharedMistake wrong_conversion(const Alignment& all, const Cause& cause) {
  const auto converts = [&](CodeAddress at) {
    return at < all.our_forms.size() && all.our_forms[at].is_conversion() &&
           all.ours.origins.id_of(at) == cause.use;
  };
  std::optional<CodeAddress> first;
  bool was_asked_for = false;
  for (const std::size_t index : cause.rows) {
    const Row& row = all.rows[index];
    if (row.ours && !converts(*row.ours)) return {};
    if (!first) first = row.ours;
    was_asked_for = was_asked_for || row.theirs;
  }
  if (!first) return {};
  CodeAddress begin = *first, end = *first + 1;
  while (begin > 0 && converts(begin - 1)) --begin;
  while (converts(end)) ++end;
  for (CodeAddress at = begin; at < end; ++at)
    was_asked_for = was_asked_for || all.rows[all.row_of_ours[at]].theirs;
  const CodeRange code = all.outline.code_of(cause.use);
  bool is_all_of_it = true;
  for (CodeAddress at = code.begin; at < code.end; ++at)
    is_all_of_it = is_all_of_it && (converts(at) || all.ours.origins.id_of(at) != cause.use);
  return {fmt::format("{} to {}", all.our_forms[begin].takes, all.our_forms[end - 1].yields),
          was_asked_for || is_all_of_it};
}

SharedMistake wrong_instruction(const Alignment& all, const Row& row) {
  if (!row.theirs) return {};
  const Flaw* flaw = all.theirs.flaw_of(*row.theirs);
  if (flaw != nullptr && flaw->error.code != "unknown-instruction"_code)
    return {flaw->error.message, true};
  if (!row.ours || all.uses_registers()) return {};
  const NormalForm &our = all.our_forms[*row.ours], &their = all.their_forms[*row.theirs];
  if (our.operation != their.operation || our.suffix == their.suffix) return {};
  return {fmt::format("the suffix {} for {}", their.suffix, our.suffix)};
}

}  // namespace

SharedMistake shared_mistake_in(const Alignment& alignment, const Cause& cause) {
  if (is_misplacement(cause.wording.edits) || cause.wording.edits.contains(index_stays_counted))
    return {key_of(cause.wording.edits), true};
  // A conversion and its inverse, both the wrong way round, look as if they had changed places.
  Indices stretch;
  if (!cause.rows.empty()) {
    const auto [first, last] = std::minmax_element(cause.rows.begin(), cause.rows.end());
    stretch.resize(*last + 1 - *first);
    std::iota(stretch.begin(), stretch.end(), *first);
  }
  if (converts_backwards(alignment, cause.rows) || converts_backwards(alignment, stretch))
    return {"a conversion the wrong way round", true};
  SharedMistake found = wrong_conversion(alignment, cause);
  for (const std::size_t row : cause.rows) {
    if (found.key.empty()) found = wrong_instruction(alignment, alignment.rows[row]);
  }
  return found;
}

}  // namespace pauta::lab
