#include "lab/compare/flaws.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/compare/causes.h"
#include "lab/compare/side_by_side.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

std::optional<Span> declaration_of(const Symbols& symbols, std::string_view name) {
  std::vector<const std::vector<Variable>*> scopes{&symbols.globals};
  for (const Routine& routine : symbols.routines) {
    if (routine.name == name) return routine.declaration;
    scopes.insert(scopes.end(), {&routine.parameters, &routine.locals});
  }
  for (const std::vector<Variable>* variables : scopes) {
    for (const Variable& variable : *variables) {
      if (variable.name == name) return variable.declaration;
    }
  }
  return std::nullopt;
}

// The line of our listing that answers to theirs.
std::string our_line_for(const Program& ours, const Mend& mend) {
  const std::string listing = ours.listing();
  std::string found;
  for (std::string_view line : split(listing, '\n')) {
    line = trim(line);
    if (line.starts_with(mend.directive) &&
        line.find(mend.name, mend.directive.size()) != std::string_view::npos &&
        (!mend.directive.empty() || line.starts_with(mend.name + "_"))) {
      return std::string(line);
    }
    if (found.empty() && !mend.directive.empty() && line.starts_with(mend.directive)) found = line;
  }
  return found;
}

// A directive belongs to the template whose rule has it, or else to the definition of its name.
void blame_declaration(Discrepancy& finding, const Alignment& all, const Flaw& flaw) {
  const std::optional<Span> declared = declaration_of(all.ours.symbols, flaw.mend.name);
  std::optional<OriginId> use = use_with_directive(all.ours, flaw.mend.directive, flaw.mend.name);
  if (!use && declared) use = definition_around(all.ours, *declared);
  if (!use && all.template_of(0).kind == Template::Kind::program && flaw.mend.name.empty()) use = 0;
  for (CodeAddress at = 0; !use && at < all.their_forms.size(); ++at) {
    const OriginId owner = all.rows[all.row_of_theirs[at]].owner;
    if (all.theirs.line_of(at) > flaw.line && owner != no_origin)
      use = all.template_of(owner).kind == Template::Kind::definition ? owner : 0;
  }
  const Origin& origin = all.ours.origins[use.value_or(0)];
  const SideBySide line{our_line_for(all.ours, flaw.mend), all.theirs.text_of_line(flaw.line),
                        flaw.line, true};
  finding.suspect = {
      std::string(origin.name()), declared.value_or(origin.span), origin.span, {line}};
  finding.uses = {finding.suspect->span};
}

void blame_instruction(Discrepancy& finding, const Alignment& all, const Flaw& flaw) {
  for (CodeAddress at = 0; at < all.their_forms.size() && !finding.suspect; ++at) {
    const std::size_t row = all.row_of_theirs[at];
    if (all.theirs.line_of(at) != flaw.line || all.rows[row].owner == no_origin) continue;
    finding.suspect = suspect_at(all, all.rows[row].owner, {row});
    finding.uses = {finding.suspect->span};
  }
}

// The machine's own hint is for someone who chose the name, but a compiler is given its names.
Diagnostic for_a_compilers_author(Diagnostic error) {
  if (error.code == "reserved-name"_code)
    error.hint = "add a prefix or a suffix to the labels and names that you generate";
  return error;
}

std::optional<Discrepancy> finding_about(const Alignment& all, const Flaw& flaw) {
  const Diagnostic error = for_a_compilers_author(flaw.error);
  Discrepancy finding = unloadable(error);
  const std::string line = excerpt(all.theirs.text_of_line(flaw.line));
  const auto is_jumped_to = [&](const auto& broken) {
    return all.theirs.flaws[broken.second].mend.name == flaw.mend.name;
  };
  switch (flaw.mend.kind) {
    case Mend::Kind::spelling:
      finding.group = Discrepancy::Group::textvm;
      flaw.mend.name.empty() ? blame_instruction(finding, all, flaw)
                             : blame_declaration(finding, all, flaw);
      explain(finding, error.code.name, fmt::format("{}; {}", error.message, error.hint));
      return finding;
    case Mend::Kind::directive:
      blame_declaration(finding, all, flaw);
      explain(finding, flaw.mend.directive + " doesn't load",
              fmt::format("the directive '{}' doesn't load: {}", line, error.message));
      return finding;
    case Mend::Kind::prose:
      explain(finding, "a line that isn't code",
              fmt::format(
                  "line {} of your output, '{}', is not {} code; print messages on standard error",
                  flaw.line, line, all.machine.title));
      return finding;
    case Mend::Kind::label:
      if (std::any_of(all.theirs.broken.begin(), all.theirs.broken.end(), is_jumped_to)) break;
      explain(finding, error.code.name, error.message);
      return finding;
    default: break;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Discrepancy> findings_about_text(const Alignment& alignment) {
  constexpr std::size_t most_alike = 8;
  std::vector<Discrepancy> findings;
  std::map<std::pair<Mend::Kind, std::string>, std::size_t> seen;
  for (const Flaw& flaw : alignment.theirs.flaws) {
    const bool is_name = flaw.mend.kind == Mend::Kind::spelling && !flaw.mend.name.empty();
    if (++seen[{flaw.mend.kind, is_name ? flaw.mend.name : flaw.mend.directive}] >
        (is_name ? 1 : most_alike))
      continue;
    const std::optional<Discrepancy> finding = finding_about(alignment, flaw);
    if (!finding) continue;
    const auto known =
        std::find_if(findings.begin(), findings.end(),
                     [&](const Discrepancy& other) { return other.cause == finding->cause; });
    if (known == findings.end()) {
      findings.push_back(*finding);
      findings.back().is_about_text = true;
    } else {
      known->uses.insert(known->uses.end(), finding->uses.begin(), finding->uses.end());
    }
  }
  return findings;
}

Discrepancy finding_about_label(const Alignment& alignment, const Diagnostic& evidence) {
  Discrepancy finding = bad_code(evidence);
  if (evidence.code == "textvm-text"_code) finding.group = Discrepancy::Group::textvm;
  const std::string name(evidence.place.span ? evidence.place.source.text(*evidence.place.span)
                                             : "");
  if (declaration_of(alignment.ours.symbols, name)) {
    blame_declaration(finding, alignment,
                      {{.name = name}, evidence, evidence.place.position().line});
  }
  // A label that nothing jumps to is more often the sign of a missing instruction.
  finding.is_about_text = finding.suspect || finding.group == Discrepancy::Group::textvm;
  explain(finding, evidence.code.name,
          evidence.hint.empty() ? evidence.message : evidence.message + "; " + evidence.hint);
  return finding;
}

void explain(Discrepancy& finding, std::string_view edits, std::string sentence) {
  finding.cause = (finding.suspect ? finding.suspect->name + ": " : "").append(edits);
  finding.explanation = std::move(sentence);
}

}  // namespace pauta::lab
