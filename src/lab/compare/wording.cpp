#include "lab/compare/wording.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"

namespace pauta::lab {
namespace {

constexpr const char* misplacements[] = {"the address of a global", "the address of a parameter",
                                         "the address of a local"};
constexpr const char* misplaced_part = "the address of a part of a variable";

// One mistake loses a conversion whichever types are involved.
std::string kind_of_instruction(const NormalForm& form) {
  return form.is_conversion() ? "a conversion" : form.operation;
}

std::optional<std::size_t> other_size(const NormalForm& our, const NormalForm& their) {
  for (std::size_t i = 0; i < std::min(our.sizes.size(), their.sizes.size()); ++i) {
    if (our.sizes[i].amount != their.sizes[i].amount) return i;
  }
  return std::nullopt;
}

std::string edit_in(const Alignment& all, const Row& row) {
  if (!row.theirs) return kind_of_instruction(all.our_forms[row.ours.value_or(0)]) + " missing";
  const NormalForm& their = all.their_forms[*row.theirs];
  if (!row.ours) return "an extra " + their.operation;
  const NormalForm& our = all.our_forms[*row.ours];
  if (our.operation != their.operation) {
    if (their.role == NormalForm::Role::call) return "a call where the template has an instruction";
    return their.operation + in_place_of + our.operation;
  }
  if (our.suffix != their.suffix) return "the suffix " + their.suffix;
  if (const auto size = other_size(our, their))
    return fmt::format("another size of {}", our.sizes[*size].of);
  if (our.operand != their.operand) return our.operation + " with another operand";
  if (!our.place) return our.operation + " to another place";
  if (our.place->area == Place::Area::frame_size) return "another size of the locals";
  const Placement::Occupant occupant = all.placement.occupant_of(*our.place, *row.ours);
  return occupant.start.offset == our.place->offset ? misplacement_in(occupant.region)
                                                    : misplaced_part;
}

// However an expression is grouped, its operands come in the same order. Only its operators move.
bool is_regrouped(const Alignment& all, const Indices& rows) {
  if (rows.empty()) return false;
  const auto is_operator = [](const NormalForm& form) {
    return form.role == NormalForm::Role::result && form.operands == 2;
  };
  std::vector<std::pair<std::string, int>> ours, theirs;
  const auto [first, last] = std::minmax_element(rows.begin(), rows.end());
  for (std::size_t index = *first; index <= *last; ++index) {
    const Row& row = all.rows[index];
    if (row.ours && !is_operator(all.our_forms[*row.ours])) {
      const NormalForm& form = all.our_forms[*row.ours];
      ours.emplace_back(
          form.text(),
          form.place ? all.placement.in_their_layout(*form.place, *row.ours).offset : 0);
    }
    if (row.theirs && !is_operator(all.their_forms[*row.theirs])) {
      const NormalForm& form = all.their_forms[*row.theirs];
      theirs.emplace_back(form.text(), form.place ? form.place->offset : 0);
    }
  }
  return ours == theirs && std::any_of(rows.begin(), rows.end(), [&](std::size_t row) {
           const std::optional<CodeAddress> at = all.rows[row].ours;
           return at && is_operator(all.our_forms[*at]);
         });
}

const Flaw* first_flaw(const Alignment& all, const Indices& rows) {
  for (const std::size_t row : rows) {
    const std::optional<CodeAddress> at = all.rows[row].theirs;
    if (at && all.theirs.flaw_of(*at) != nullptr) return all.theirs.flaw_of(*at);
  }
  return nullptr;
}

class Sentence {
 public:
  Sentence(const Alignment& alignment, OriginId use, const Indices& rows)
      : all_(alignment), use_(use), rows_(rows) {}

  std::string write(const Edits& edits) const {
    if (const Flaw* flaw = first_flaw(all_, rows_)) {
      if (flaw->mend.kind == Mend::Kind::label) return flaw->error.message;
      const std::string ours = quoted(&Row::ours);
      return fmt::format("your code has '{}'{}, and {}",
                         excerpt(all_.theirs.text_of_line(flaw->line)),
                         ours.empty() ? "" : " where the template has " + ours,
                         "that doesn't load: " + flaw->error.message);
    }
    if (edits.contains(no_code))
      return fmt::format("your code has no instructions for '{}'", all_.source_of(use_));
    if (edits.contains(another_order)) return about_order(all_, use_, rows_);
    if (converts_backwards(all_, rows_))
      return "a conversion is the wrong way round: " + about_all();
    for (const std::size_t row : rows_) {
      if (std::string sentence = about_scaling(all_.rows[row]); !sentence.empty()) return sentence;
    }
    const Row& first = all_.rows[rows_.front()];
    std::string sentence = edits.size() > 1             ? ""
                           : first.ours && first.theirs ? about_pair(*first.ours, *first.theirs)
                           : first.ours                 ? about_missing(*first.ours)
                                                        : "";
    return sentence.empty() ? about_all() : sentence;
  }

 private:
  std::string quoted(std::optional<CodeAddress> Row::*side) const {
    constexpr std::size_t most = 4;
    std::vector<std::string> texts;
    for (const std::size_t row : rows_) {
      const std::optional<CodeAddress> at = all_.rows[row].*side;
      if (!at || texts.size() > most) continue;
      texts.push_back(texts.size() == most
                          ? "..."
                          : excerpt(side == &Row::ours ? all_.ours.instruction_text(*at)
                                                       : all_.theirs.text_of(*at)));
    }
    return texts.empty() ? "" : "'" + join(texts, "; ") + "'";
  }

  std::string amount(std::int64_t count) const { return count_of(count, all_.machine.unit); }

  // What stands between the two operands of an expression, or else the whole of the construct.
  std::string subject() const {
    const std::vector<OriginId> operands = all_.outline.children_of(use_);
    if (operands.size() == 2 && all_.template_of(use_).kind == Template::Kind::value) {
      const Span gap{all_.ours.origins[operands[0]].span.end,
                     all_.ours.origins[operands[1]].span.begin};
      std::string sign(gap.begin < gap.end ? all_.ours.source.text(gap) : "");
      std::erase_if(sign, [](char c) { return c <= ' ' || c == '(' || c == ')'; });
      if (!sign.empty() && sign.size() <= 3 && sign != ",") return sign;
    }
    return all_.source_of(use_);
  }

  std::string about_scaling(const Row& row) const {
    for (const Indexing& indexing : all_.ours.symbols.indexings) {
      const std::optional<std::int64_t> size = row.ours == indexing.index_ready
                                                   ? all_.our_forms[indexing.index_ready].constant
                                                   : std::nullopt;
      if (!size || (row.theirs && !all_.is_alike(row))) continue;
      const auto factor = row.theirs ? all_.their_forms[*row.theirs].constant : std::nullopt;
      if (factor == size) continue;
      return fmt::format("the elements of '{}' take {}, but your code {}",
                         excerpt(all_.ours.source.text(indexing.array)), amount(*size),
                         factor ? fmt::format("multiplies the index by {}", *factor)
                                : "doesn't multiply the index by that");
    }
    return "";
  }

  std::string about_pair(CodeAddress our_at, CodeAddress their_at) const {
    const NormalForm &our = all_.our_forms[our_at], &their = all_.their_forms[their_at];
    const std::string ours = excerpt(all_.ours.instruction_text(our_at)),
                      theirs = excerpt(all_.theirs.text_of(their_at));
    const auto mnemonic = [](const std::string& text) { return text.substr(0, text.find(' ')); };
    if (our.role == NormalForm::Role::branch && their.role == our.role &&
        mnemonic(ours) != mnemonic(theirs)) {
      return fmt::format(
          "your code has '{}' where the template has '{}', so it jumps in the wrong case",
          mnemonic(theirs), mnemonic(ours));
    }
    if (our.operation != their.operation || all_.uses_registers()) return "";
    if (our.suffix != their.suffix) {
      const bool takes = our.takes != their.takes;
      return fmt::format("the value here is {}, which needs '{}', but your '{}' is for {}",
                         takes ? our.takes : our.yields, mnemonic(ours), mnemonic(theirs),
                         takes ? their.takes : their.yields);
    }
    if (const auto i = other_size(our, their)) {
      return fmt::format("the size of {} is {}, but your '{}' gives it as {}", our.sizes[*i].of,
                         amount(our.sizes[*i].amount), theirs, their.sizes[*i].amount);
    }
    if (our.constant && their.constant && all_.template_of(use_).kind == Template::Kind::address) {
      return fmt::format("'{}' lies {} from the start of what holds it, but your code adds {}",
                         all_.source_of(use_), amount(*our.constant), *their.constant);
    }
    if (our.operand != their.operand) return "";
    if (our.target && their.target) {
      const bool at_end = *their.target >= all_.their_forms.size();
      return fmt::format("your '{}' leads to the wrong place, {}", theirs,
                         at_end ? "the end of the code"
                                : fmt::format("line {}", all_.theirs.line_of(*their.target)));
    }
    if (!our.place || !their.place) return "";
    const Place right = all_.placement.in_their_layout(*our.place, our_at);
    if (right.area == Place::Area::frame_size) {
      return fmt::format("the locals take {}, but your '{}' gives their size as {}",
                         amount(right.offset), theirs, their.place->offset);
    }
    return fmt::format("{}'{}' lies at {}, but here your code looks for it at {}",
                       right.is_at(*our.place) ? "" : "going by the rest of your code, ",
                       all_.source_of(use_), name_of(right, all_.machine),
                       name_of(*their.place, all_.machine));
  }

  std::string about_missing(CodeAddress at) const {
    const NormalForm& our = all_.our_forms[at];
    const std::string ours = excerpt(all_.ours.instruction_text(at)),
                      mnemonic = ours.substr(0, ours.find(' '));
    if (our.role == NormalForm::Role::jump && our.target) {
      return *our.target <= at ? fmt::format(
                                     "the '{}' back to the start of the loop is missing, so the "
                                     "loop never repeats",
                                     mnemonic)
                               : fmt::format(
                                     "the '{}' over the code that follows is missing, so that code "
                                     "runs when it should not",
                                     mnemonic);
    }
    if (our.is_conversion()) {
      return fmt::format(
          "'{}' needs {} converted to {} with '{}', but your code leaves it as it is",
          all_.source_of(use_), our.takes, our.yields, ours);
    }
    if (our.role == NormalForm::Role::load && rows_.size() == 1) {
      return fmt::format(
          "your code leaves the address of '{}' where its value is needed: '{}' is missing",
          all_.source_of(use_), ours);
    }
    return "";
  }

  std::string about_all() const {
    const std::string ours = quoted(&Row::ours), theirs = quoted(&Row::theirs);
    if (theirs.empty())
      return fmt::format("the code for '{}' lacks {}", all_.source_of(use_), ours);
    if (ours.empty())
      return fmt::format("the code for '{}' has {}, which the template doesn't",
                         all_.source_of(use_), theirs);
    return fmt::format("your code has {} for '{}', where the template has {}", theirs, subject(),
                       ours);
  }

  const Alignment& all_;
  OriginId use_;
  const Indices& rows_;
};

}  // namespace

bool is_permutation(const Alignment& alignment, const Indices& rows) {
  std::multiset<std::string> ours, theirs;
  std::multiset<int> our_places, as_they_lie, their_places;
  for (const std::size_t i : rows) {
    const Row& row = alignment.rows[i];
    if (row.ours) ours.insert(alignment.our_forms[*row.ours].text());
    if (row.theirs) theirs.insert(alignment.their_forms[*row.theirs].text());
    if (!row.ours || !row.theirs) continue;
    const std::optional<Place>&our = alignment.our_forms[*row.ours].place,
          &their = alignment.their_forms[*row.theirs].place;
    if (!our || !their) continue;
    our_places.insert(our->offset);
    as_they_lie.insert(alignment.placement.in_their_layout(*our, *row.ours).offset);
    their_places.insert(their->offset);
  }
  // Instructions that differ only in their places have not moved, unless those have been exchanged.
  const auto is_alike = [&](std::size_t row) { return alignment.is_alike(alignment.rows[row]); };
  return ours == theirs && (!std::all_of(rows.begin(), rows.end(), is_alike) ||
                            their_places == our_places || their_places == as_they_lie);
}

bool converts_backwards(const Alignment& alignment, const Indices& rows) {
  std::multiset<std::pair<std::string_view, std::string_view>> ours, theirs_undone;
  for (const std::size_t i : rows) {
    const Row& row = alignment.rows[i];
    if (row.ours) {
      const NormalForm& form = alignment.our_forms[*row.ours];
      if (!form.is_conversion()) return false;
      ours.emplace(form.takes, form.yields);
    }
    if (row.theirs) {
      const NormalForm& form = alignment.their_forms[*row.theirs];
      if (!form.is_conversion()) return false;
      theirs_undone.emplace(form.yields, form.takes);
    }
  }
  return !ours.empty() && ours == theirs_undone;
}

Edits edits_in(const Alignment& alignment, OriginId use, const Indices& rows) {
  if (const Flaw* flaw = first_flaw(alignment, rows))
    return {fmt::format("code that doesn't load ({})", flaw->error.code.name)};
  const CodeRange code = alignment.outline.code_of(use);
  const bool has_theirs = std::any_of(rows.begin(), rows.end(), [&](std::size_t row) {
    return alignment.rows[row].theirs.has_value();
  });
  if (!has_theirs && rows.size() == code.end - code.begin && rows.size() > 1) return {no_code};
  const auto is_alike = [&](std::size_t row) { return alignment.is_alike(alignment.rows[row]); };
  if (!std::all_of(rows.begin(), rows.end(), is_alike) && is_permutation(alignment, rows))
    return {another_order};
  Edits edits;
  for (const std::size_t row : rows) edits.insert(edit_in(alignment, alignment.rows[row]));
  return edits;
}

std::string key_of(const Edits& edits) { return join({edits.begin(), edits.end()}, "; "); }

Wording word_rows(const Alignment& alignment, OriginId use, const Indices& rows) {
  const Edits edits = edits_in(alignment, use, rows);
  return {edits, Sentence(alignment, use, rows).write(edits)};
}

std::string about_order(const Alignment& alignment, OriginId use, const Indices& rows) {
  if (alignment.template_of(use).kind == Template::Kind::value && is_regrouped(alignment, rows)) {
    return fmt::format(
        "your compiler groups '{}' in another way; see the precedence and the associativity in "
        "your grammar",
        alignment.source_of(use));
  }
  return fmt::format("your code has the parts of '{}' in another order than the template",
                     alignment.source_of(use));
}

std::string misplacement_in(const Region& region) {
  return misplacements[static_cast<int>(region.kind)];
}

bool is_misplacement(const Edits& edits) {
  const std::string key = key_of(edits);
  return key == misplaced_part ||
         std::count(std::begin(misplacements), std::end(misplacements), key) > 0;
}

std::string name_of(const Place& place, const MachineKind& machine) {
  if (place.area == Place::Area::in_register) return place.name;
  if (place.area == Place::Area::globals) return fmt::format("address {}", place.offset);
  return fmt::format("{}{:+}", machine.frame_base, place.offset);
}

}  // namespace pauta::lab
