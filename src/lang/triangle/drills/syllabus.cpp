#include "lang/triangle/drills/syllabus.h"

#include <algorithm>

#include "lang/common/trial_run.h"
#include "lang/triangle/triangle.h"

namespace pauta::triangle::drills {
namespace {

// What the forms write differently in the two syntaxes. The printer puts the course's own words in
// the place of the keywords here.
Spelling spelling_of(const Course& course) {
  const auto own_or = [&](const char* keyword, const char* plain) -> std::string {
    return course.words.contains(keyword) && !course.word(keyword).empty() ? keyword : plain;
  };
  Spelling spelling = {{"indent", "  "}, {"init", own_or("init", ":=")}, {"and", "and"}};
  const std::string close = own_or("close", "end");
  // clang-format off
  const std::string table[][3] = {
      // key          the book's  end-closed
      {"begin",       " begin",   ""},
      {"block",       "begin",    "let const z ~ 0 in"},
      {"before-else", "end ",     ""},
      {"end",         "",         " end"},
      {"skip",        "",         "skip"},
      {"loop",        "",         "loop "},
      {"close",       "end",      close},
      {"after-loop",  "",         " " + close},
  };
  // clang-format on
  for (const auto& [key, book, end_closed] : table) {
    spelling[key] = course.has("end-closed") ? end_closed : book;
  }
  return spelling;
}

FeatureSet feature_names(const Tests& tests) {
  FeatureSet names;
  for (const Feature& feature : features_of(list("", tests))) names.insert(feature.name);
  return names;
}

}  // namespace

TriangleSyllabus::TriangleSyllabus(Course course)
    : course_(std::move(course)), spelling_(spelling_of(course_)), constructs_(*this) {}

Node TriangleSyllabus::frame(Nodes sections) const {
  sections[1].when_empty = "`skip`";
  if (!sections[0].parts.empty()) return form("", "let\n@\nin`begin`\n@\nend", std::move(sections));
  return form("", course_.has("end-closed") ? "@" : "begin\n@\nend", {std::move(sections[1])});
}

std::optional<Node> TriangleSyllabus::simplest(const std::string& sort) const {
  if (sort != integer_sort && sort != char_sort && sort != boolean_sort) return std::nullopt;
  return sample(simple(sort), 0);
}

std::vector<SpellingChoice> TriangleSyllabus::spellings() const {
  return {{test_of({}, {show(number(1))}), {spelling_}}};
}

// A probe must have nothing new but what it probes for, so the drills that it builds on are basics.
Tests TriangleSyllabus::basics() const {
  Tests basics = book_basics(), probed;
  for (Probe& probe : probes()) probed.push_back(std::move(probe.test));
  FeatureSet lacking = feature_names(probed);
  for (const std::string& name : feature_names(basics)) lacking.erase(name);
  for (Test& drill : probed.empty() ? Tests() : book_drills()) {
    if (!uses_any(drill, lacking)) continue;
    for (const Feature& feature : features_of(drill)) lacking.erase(feature.name);
    basics.push_back(std::move(drill));
  }
  return without_broken(std::move(basics));
}

std::vector<Probe> TriangleSyllabus::probes() const {
  Tests tests;
  for (Tests& group : feature_tests(course_)) tests.push_back(std::move(group.front()));
  std::vector<Probe> probes;
  for (Test& test : without_broken(std::move(tests))) probes.push_back({std::move(test)});
  for (Probe& probe : constructs_.probes()) probes.push_back(std::move(probe));
  return probes;
}

Tests TriangleSyllabus::drills(const FeatureSet&) const {
  Tests tests = book_drills();
  for (const Tests& group : feature_tests(course_)) append(tests, {group.begin() + 1, group.end()});
  tests = without_broken(std::move(tests));
  append(tests, constructs_.drills());
  return tests;
}

std::vector<Rule> TriangleSyllabus::rules() const {
  std::vector<Rule> rules = base_rules(course_);
  for (Rule& rule : constructs_.rules()) rules.push_back(std::move(rule));
  std::erase_if(rules,
                [&](const Rule& rule) { return !compile(rule.valid) || compile(rule.invalid); });
  return rules;
}

std::vector<InheritedBug> TriangleSyllabus::inherited_bugs() const {
  const std::vector<std::string> later = {"gradle", "stirling"};
  const std::string edition = "the Gradle edition of the book's compiler";
  return {{"fetch[[Vname]]: an index stays in the count of the frame",
           {"classic", "gradle", "stirling"},
           "the book's compiler"},
          {"fetch[[Vname]]: another size of the value", later, edition},
          {"accepts a field given twice", later, edition}};
}

// A course's words and constructs may take over text that a test means in another way.
Tests TriangleSyllabus::without_broken(Tests tests) const {
  if (course_.constructs.empty() && course_.words.empty()) return tests;
  std::erase_if(tests, [&](const Test& test) { return !is_safe(test); });
  return tests;
}

std::string TriangleSyllabus::source_of(const Test& test) const {
  return print(assemble({test}), spelling_, course_.words).source;
}

std::unique_ptr<Program> TriangleSyllabus::compile(const Test& test) const {
  const Source source("test", source_of(test));
  Diagnostics errors(source);
  return triangle::compile(source, course_, {}, errors);
}

bool TriangleSyllabus::is_safe(const Test& test) const {
  const std::unique_ptr<Program> program = compile(test);
  return program && trial_run(*program).is_clean();
}

}  // namespace pauta::triangle::drills
