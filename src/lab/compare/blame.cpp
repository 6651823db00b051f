#include "lab/compare/blame.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/compare/causes.h"
#include "lab/compare/flaws.h"
#include "lab/compare/shared_mistakes.h"
#include "lab/compare/side_by_side.h"

namespace pauta::lab {
namespace {

// What `check` finds in our own translation too, when it doesn't know the source: a variable that
// is never set, say.
std::set<std::string_view> codes_of_the_source(const Loaded& ours) {
  const Source text("", ours.program->listing());
  Diagnostics ignored(text);
  const std::unique_ptr<Program> read = ours.machine->read_text(text, ours.course.code, ignored);
  std::set<std::string_view> codes;
  for (const Diagnostic& finding : read ? static_findings(*read) : std::vector<Diagnostic>{})
    codes.insert(finding.code.name);
  return codes;
}

// Whether each translation's constants are mostly missing from the other.
bool has_other_constants(const Alignment& all) {
  const auto constants_in = [](const std::vector<NormalForm>& forms) {
    std::set<std::int64_t> constants;
    for (const NormalForm& form : forms) {
      if (form.constant && (*form.constant > 1 || *form.constant < -1))
        constants.insert(*form.constant);
    }
    return constants;
  };
  const std::set<std::int64_t> ours = constants_in(all.our_forms),
                               theirs = constants_in(all.their_forms);
  const auto shared = static_cast<std::size_t>(std::count_if(
      ours.begin(), ours.end(), [&](std::int64_t each) { return theirs.contains(each); }));
  return 2 * shared < ours.size() && 2 * shared < theirs.size();
}

std::size_t routines_called_in(const std::vector<NormalForm>& forms) {
  std::set<CodeAddress> entries;
  for (const NormalForm& form : forms) {
    if (form.role == NormalForm::Role::call && form.target) entries.insert(*form.target);
  }
  return entries.size();
}

// A wrong template changes a program's constants or its shape, but hardly both throughout.
bool is_another_program(const Alignment& all) {
  if (!has_other_constants(all)) return false;
  if (routines_called_in(all.our_forms) != routines_called_in(all.their_forms)) return true;
  const auto alike = static_cast<std::size_t>(std::count_if(
      all.rows.begin(), all.rows.end(), [&](const Row& row) { return all.is_alike(row); }));
  if (all.uses_registers()) return all.our_forms.size() > 20 && 2 * alike < all.rows.size();
  return all.rows.size() - alike >= 6 && 4 * alike < 3 * all.rows.size();
}

// Their code stops in the middle, and what it lacks is more than one template's.
bool is_cut_short(const Alignment& all) {
  const NormalForm::Role last =
      all.their_forms.empty() ? NormalForm::Role::exit : all.their_forms.back().role;
  if (last == NormalForm::Role::exit || last == NormalForm::Role::jump) return false;
  std::set<OriginId> present;
  for (const Row& row : all.rows) {
    if (row.theirs && row.owner != no_origin) present.insert(all.outline.statement_of(row.owner));
  }
  std::set<const Template*> absent;
  for (CodeAddress at = 0; at < all.ours.size(); ++at) {
    const OriginId statement = all.outline.statement_at(at);
    if (!present.contains(statement)) absent.insert(&all.template_of(statement));
  }
  return absent.size() > 1;
}

// Some failures are no template's, and any repair would only put our program in the place of
// theirs.
bool explain_as_a_whole(const Alignment& all, Discrepancy& symptom) {
  const auto unknown =
      std::find_if(all.their_forms.begin(), all.their_forms.end(),
                   [](const NormalForm& form) { return form.unknown_primitive.has_value(); });
  if (unknown != all.their_forms.end()) {
    symptom.unknown_primitive = unknown->unknown_primitive;
    explain(
        symptom, "an unknown primitive",
        fmt::format("'{}' calls a primitive that {} lacks; if your course added it, name it in the "
                    "course file",
                    all.theirs.text_of(static_cast<CodeAddress>(unknown - all.their_forms.begin())),
                    all.machine.title));
  } else if (is_cut_short(all)) {
    explain(symptom, "cut short",
            "your code stops before the end of the program; the compiler failed there, or did not "
            "close its file");
  } else if (is_another_program(all)) {
    explain(symptom, "another program",
            "your code is the translation of another program; see which file your compiler reads, "
            "and which it writes");
  }
  return !symptom.cause.empty();
}

class Investigation {
 public:
  Investigation(const Loaded& ours, const Alignment& alignment, Failure failure,
                std::set<std::string_view> excused)
      : all_(alignment),
        failure_(std::move(failure)),
        repairs_(alignment),
        experiments_(ours, alignment, repairs_, failure_.trials, failure_.steps,
                     std::move(excused)) {}

  std::vector<Discrepancy> findings_for(const Discrepancy& symptom) {
    const bool fails_as_spliced =
        experiments_.symptom_with({std::vector<bool>(repairs_.all().size())}).has_value();
    if (!fails_as_spliced && !failure_.symptom && symptom.evidence && !all_.theirs.refusal)
      return {finding_about_label(all_, *symptom.evidence)};
    // Experiments say nothing about code that doesn't survive being taken apart.
    if (!fails_as_spliced || (experiments_.last_was_refused() && !all_.theirs.refusal))
      return {undecided(symptom)};
    const std::optional<Cure> cure = find_cure(all_, repairs_, experiments_);
    if (!cure) return {undecided(symptom)};
    const std::vector<Cause> causes =
        causes_of(all_, repairs_, *cure, experiments_, failure_.right_elsewhere);
    std::vector<Discrepancy> findings;
    findings.reserve(causes.size());
    for (const Cause& cause : causes)
      findings.push_back(finding_for(
          cause, causes.size() == 1 ? symptom : symptom_of(cause, *cure).value_or(symptom)));
    return findings;
  }

 private:
  // What goes wrong when everything else is repaired.
  std::optional<Discrepancy> symptom_of(const Cause& cause, const Cure& cure) {
    Repairs::Choice choice = cure.choice;
    for (const std::size_t repair : cause.repairs) choice.made[repair] = false;
    std::optional<Discrepancy> found = experiments_.symptom_with(choice);
    if (!found) return std::nullopt;
    found->is_isolated = true;
    if (!found->evidence || found->evidence->place.source.name() == all_.theirs.text.name())
      return found;
    // The evidence is about a text that the user has never seen. Theirs may show the same.
    const Code code = found->evidence->code;
    found->evidence = evidence_in_their_code(code, cause);
    if (found->kind == Discrepancy::Kind::bad_code) {
      found->message =
          found->evidence
              ? found->evidence->message
              : fmt::format("the translation breaks a rule of its machine ({})", code.name);
    }
    return found;
  }

  std::optional<Diagnostic> evidence_in_their_code(Code code, const Cause& cause) const {
    std::vector<Diagnostic> known = failure_.static_findings;
    if (failure_.symptom && failure_.symptom->evidence)
      known.push_back(*failure_.symptom->evidence);
    const std::vector<SideBySide> shown = cause.use == no_origin
                                              ? std::vector<SideBySide>{}
                                              : suspect_at(all_, cause.use, cause.rows).code;
    for (const Diagnostic& each : known) {
      const auto is_there = [&](const SideBySide& row) {
        return row.their_line == each.place.position().line;
      };
      if (each.code == code && std::any_of(shown.begin(), shown.end(), is_there)) return each;
    }
    return std::nullopt;
  }

  void name_alternative(const Cause& cause, Suspect& suspect) const {
    suspect.alternative = all_.template_of(cause.alternative).name;
    if (cause.alternative_wording.edits.empty()) return;
    suspect.alternative_cause =
        suspect.alternative + ": " + key_of(cause.alternative_wording.edits);
    suspect.alternative_explanation = cause.alternative_wording.sentence;
  }

  Discrepancy finding_for(const Cause& cause, Discrepancy finding) const {
    if (cause.use == no_origin) return undecided(std::move(finding));
    finding.suspect = suspect_at(all_, cause.use, cause.rows);
    finding.shared = shared_mistake_in(all_, cause);
    finding.is_about_layout = repairs_[cause.repairs[0]].kind != Repair::Kind::code ||
                              is_misplacement(cause.wording.edits);
    if (cause.alternative != no_origin) name_alternative(cause, *finding.suspect);
    for (const Span span : cause.spans) {
      if (std::find(finding.uses.begin(), finding.uses.end(), span) == finding.uses.end())
        finding.uses.push_back(span);
    }
    std::string sentence = cause.wording.sentence;
    if (sentence.empty()) {
      sentence = fmt::format(
          "the mistake is in your code for '{}', since the program is right with pauta's in its "
          "place",
          all_.source_of(cause.use));
      if (finding.evidence)
        sentence = fmt::format("because of your code for '{}', {}", all_.source_of(cause.use),
                               finding.evidence->message);
    }
    explain(finding, key_of(cause.wording.edits), sentence);
    return finding;
  }

  const Alignment& all_;
  Failure failure_;
  Repairs repairs_;
  Experiments experiments_;
};

// What the user would meet first.
std::optional<Discrepancy> first_symptom(const Reading& theirs, const Failure& failure) {
  if (!theirs.broken.empty()) return unloadable(theirs.flaws[theirs.broken.begin()->second].error);
  if (theirs.refusal) return unloadable(*theirs.refusal);
  if (failure.symptom) return failure.symptom;
  for (const Diagnostic& finding : failure.static_findings) {
    if (is_at_an_instruction(finding, *theirs.program)) return bad_code(finding);
  }
  return failure.static_findings.empty() ? std::nullopt
                                         : std::optional(bad_code(failure.static_findings.front()));
}

}  // namespace

std::vector<Discrepancy> blame(const Loaded& ours, const Reading& theirs, Failure failure) {
  const std::set<std::string_view> excused = codes_of_the_source(ours);
  std::erase_if(failure.static_findings,
                [&](const Diagnostic& each) { return excused.contains(each.code.name); });
  std::optional<Discrepancy> symptom = first_symptom(theirs, failure);
  if (!symptom && theirs.flaws.empty()) return {};
  const Alignment alignment(ours, theirs);
  std::vector<Discrepancy> findings = findings_about_text(alignment);
  if (!symptom) return findings;
  if (explain_as_a_whole(alignment, *symptom)) return {*symptom};
  for (Discrepancy& finding :
       Investigation(ours, alignment, std::move(failure), excused).findings_for(*symptom))
    findings.push_back(std::move(finding));
  return findings;
}

Discrepancy undecided(Discrepancy symptom) {
  const std::string_view sign =
      symptom.evidence ? symptom.evidence->code.name : name_of(symptom.kind);
  explain(symptom, fmt::format("undecided ({})", sign),
          symptom.message + ", and pauta cannot tell which template is the cause");
  return symptom;
}

}  // namespace pauta::lab
