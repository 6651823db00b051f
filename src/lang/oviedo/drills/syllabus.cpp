#include "lang/oviedo/drills/syllabus.h"

#include <fmt/core.h>

#include "lang/common/trial_run.h"
#include "lang/oviedo/compile.h"
#include "lang/oviedo/drills/drills.h"

namespace pauta::oviedo::drills {
namespace {

Test probe_for(Variation::Probe probe, Draft d) {
  using enum Variation::Probe;
  const Node one = d.write(number(1));
  const Function routine = d.function("", {});
  switch (probe) {
    case any_program: break;
    case else_part: return d.finish({d.when(binary(number(1), "<", number(2)), {one}, Nodes{one})});
    case cast: return d.finish({d.write(d.cast(int_sort, sample(real_sort, 0)))});
    case real_variable: {
      const Lvalue real = d.global(simple(real_sort));
      return d.finish({assign(real, sample(real_sort, 0)), d.write(real.value())});
    }
    case structure: d.global(record_of({simple(int_sort)})); break;
    case procedure:
    case bare_return:
      d.define(routine, probe == procedure ? Nodes{one} : Nodes{one, d.leave()});
      return d.finish({invoke(routine, {})});
  }
  return d.finish({one});
}

}  // namespace

OviedoSyllabus::OviedoSyllabus(const Syntax& syntax, Course course)
    : syntax_(syntax), course_(std::move(course)) {
  for (const SpellingChoice& choice : spellings())
    spelling_.insert(choice.ways[0].begin(), choice.ways[0].end());
}

std::optional<Node> OviedoSyllabus::simplest(const std::string& sort) const {
  if (sort == int_sort) return number(1);
  if (sort == char_sort || sort == real_sort) return sample(sort, 0);
  return std::nullopt;
}

std::vector<SpellingChoice> OviedoSyllabus::spellings() const {
  std::vector<SpellingChoice> choices;
  for (const Variation& each : syntax_.forms.variations)
    choices.push_back({probe_for(each.probe, draft()), each.ways});
  for (Spelling& way : choices[0].ways) way[";"] = syntax_.terminator();
  // A construct's drills may ask for a variable of that type, and are then found not to compile.
  for (Spelling& way : choices[0].ways) {
    if (course_.has("implicit-boolean")) way["boolean"] = "boolean";
  }
  if (Draft d = draft(); d.features.boolean) {
    const Lvalue flag = d.global(simple(truth_sort));
    choices.push_back({d.finish({assign(flag, binary(number(1), "<", number(2))),
                                 d.when(flag.value(), {d.write(number(1))})}),
                       {{{"boolean", "boolean"}}, {{"boolean", "bool"}}}});
  }
  return choices;
}

Tests OviedoSyllabus::basics() const { return those_that_compile(Drills(*this, {}).basics()); }

std::vector<Probe> OviedoSyllabus::probes() const {
  std::vector<Probe> probes;
  for (Test& test : those_that_compile(Drills(*this, {}).probes()))
    probes.push_back({std::move(test)});
  // Without a keyword for booleans, some years write them as words and others as digits.
  const bool is_guessed =
      course_.has("implicit-boolean") && !course_.with.contains("implicit-boolean");
  for (Probe& probe : probes)
    probe.is_disputed = is_guessed && uses_any(probe.test, {"writing " + plural(truth_sort)});
  return probes;
}

FeatureSet OviedoSyllabus::varying_features() const {
  FeatureSet varying = Syllabus::varying_features();
  // Some probes need an `if`, which every year has.
  const Draft d = draft();
  for (const Feature& feature : features_of(d.when(binary(number(1), "<", number(2)), {})))
    varying.erase(feature.name);
  varying.insert({"reading several values", "writing no value", "unary minus on characters",
                  "'%' on characters", "casting real to char", "casting char to real",
                  "an empty 'then'", "an empty 'then' with an 'else'", "an empty 'else'",
                  "an empty loop"});
  for (const std::string& sort : drilled_sorts)
    varying.insert(fmt::format("casting {0} to {0}", sort));
  return varying;
}

std::vector<Sign> OviedoSyllabus::signs() const {
  Draft d = draft();
  if (d.features.has_booleans()) return {};
  const Lvalue kept = d.global(simple(int_sort));
  return {{"implicit-boolean", d.finish({assign(kept, as_int(binary(number(1), "<", number(2)))),
                                         d.write(kept.value())})}};
}

Tests OviedoSyllabus::drills(const FeatureSet& avoided) const {
  return those_that_compile(Drills(*this, avoided).drills());
}

std::string OviedoSyllabus::source_of(const Test& test) const {
  return print(assemble({test}), spelling_, course_.words).source;
}

std::unique_ptr<Program> OviedoSyllabus::compiled(const Test& test) const {
  const Source text("test", source_of(test));
  Diagnostics ignored(text);
  return compile(text, syntax_, course_, {}, ignored);
}

bool OviedoSyllabus::runs_cleanly(const Test& test) const {
  const std::unique_ptr<Program> program = compiled(test);
  return program && trial_run(*program).is_clean();
}

Tests OviedoSyllabus::those_that_compile(Tests tests) const {
  if (course_.words.empty() && course_.constructs.empty()) return tests;
  std::erase_if(tests, [&](const Test& test) { return !compiled(test); });
  return tests;
}

}  // namespace pauta::oviedo::drills
