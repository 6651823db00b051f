#include "lang/constructs.h"

#include <fmt/core.h>

#include <algorithm>

#include "course/holes.h"
#include "lang/common/trial_run.h"

namespace pauta {
namespace {

constexpr std::size_t most_constructs = 100;

class ExampleTrial {
 public:
  ExampleTrial(const Construct& construct, const FileText& example, const Course& course,
               Diagnostics& diagnostics)
      : construct_(construct),
        example_(example),
        course_(course),
        source_("example", language_of(course).constructs->program_around(course, example.text)),
        diagnostics_(diagnostics) {}

  bool passes() {
    Diagnostics errors(source_);
    const std::unique_ptr<Program> program =
        language_of(course_).compile(source_, course_, {}, errors);
    if (!program) return refuse_errors(errors);
    const std::vector<Origin>& uses = program->origins.uses();
    if (std::none_of(uses.begin(), uses.end(),
                     [&](const Origin& use) { return use.rule == &construct_.rule; })) {
      return fail({}, fmt::format("this example doesn't use '{}'", construct_.name()),
                  "write statements in which the construct's own pattern appears");
    }
    const TrialRun run = trial_run(*program);
    if (run.trouble) {
      return fail(program->origins.of(run.at).span,
                  "this example goes wrong when it runs: " + run.trouble->message,
                  "fix the example, or else the construct's code");
    }
    return run.ended ||
           fail({}, fmt::format("this example doesn't end within {} steps", trial_steps),
                "check the example's loop, and the jumps in the construct's code");
  }

 private:
  bool refuse_errors(Diagnostics& errors) {
    errors.sort();
    const auto is_error = [](const Diagnostic& each) { return each.severity == Severity::error; };
    const Diagnostic& first = *std::find_if(errors.all().begin(), errors.all().end(), is_error);
    const bool is_undefined =
        first.code == "undefined-name"_code || first.code == "undeclared-name"_code;
    return fail(first.place.span, "this example doesn't compile: " + first.message,
                is_undefined ? advice_on_names() : first.hint);
  }

  std::string advice_on_names() const {
    const char* variables =
        "an example has only the variables that pauta declares for it, such as i, j and k";
    const std::vector<Hole>& holes = construct_.pattern.holes;
    const auto name = std::find_if(holes.begin(), holes.end(),
                                   [](const Hole& hole) { return hole.sort == Sort::name; });
    // The last one is the likeliest to need the name: the first ones tend to give its range.
    const auto blind = std::find_if(holes.rbegin(), holes.rend(), [&](const Hole& hole) {
      return is_expression(hole.sort) && !construct_.sees_names(hole);
    });
    const bool has_chosen = std::any_of(construct_.code.begin(), construct_.code.end(),
                                        [](const CodeItem& item) { return !item.seen_in.empty(); });
    if (name == holes.end() || blind == holes.rend() || has_chosen) return variables;
    return fmt::format(
        "an expression sees the new name only if the code says so, as in 'bind {} in {}'; "
        "otherwise use i, j and k",
        name->name, blind->name);
  }

  // `span` is in the program around the example.
  bool fail(std::optional<Span> span, std::string message, std::string hint) {
    const std::size_t start = source_.text().rfind(example_.text);
    const bool is_inside = span && start != std::string_view::npos && span->begin >= start &&
                           span->end <= start + example_.text.size();
    return refuse(
        diagnostics_, "construct-example"_code, example_.file,
        is_inside ? example_.span_of(span->begin - start, span->end - span->begin) : example_.span,
        std::move(message), std::move(hint));
  }

  const Construct& construct_;
  const FileText& example_;
  const Course& course_;
  Source source_;
  Diagnostics& diagnostics_;
};

// Findings and marks tell templates apart by name.
bool has_own_name(const Construct& construct, const Language& language, Diagnostics& diagnostics) {
  const auto is_it = [&](const Template& each) { return each.name == construct.template_name; };
  return std::none_of(language.templates.begin(), language.templates.end(), is_it) ||
         refuse(
             diagnostics, "construct-clash"_code, construct.file(), construct.written.name.span,
             fmt::format("{} has a template {} already", language.title, construct.template_name),
             fmt::format("give this one another name, such as 'New{}'", construct.name()));
}

// False, with an error, if the course's constructs have taken the place of the plain statements.
bool leaves_the_base(const Construct& last, const Course& course, Diagnostics& diagnostics) {
  const Language& language = language_of(course);
  const auto compiles = [&](const Course& in) {
    const Source plain("example", language.constructs->program_around(in, ""));
    Diagnostics ignored(plain);
    return language.compile(plain, in, {}, ignored) != nullptr;
  };
  if (compiles(course)) return true;
  Course fewer = course;
  const Construct* culprit = &last;
  while (!fewer.constructs.empty() && !compiles(fewer)) {
    if (fewer.constructs.back()->feature.empty()) culprit = fewer.constructs.back().get();
    fewer.constructs.pop_back();
  }
  return refuse(
      diagnostics, "construct-clash"_code, culprit->file(), culprit->written.pattern.span,
      fmt::format("this pattern hides a part of {} that every program needs", language.title),
      "begin it with a word of its own");
}

}  // namespace

std::string_view function_for(const Construct& construct, const Language& language) {
  return construct.is_expression() ? language.constructs->expression_function
                                   : language.constructs->statement_function;
}

bool add_constructs(std::vector<Construct> constructs, Course& course, Diagnostics& diagnostics) {
  const Language& language = language_of(course);
  for (Construct& construct : constructs) {
    const FileText& name = construct.written.name;
    if (!language.constructs || course.constructs.size() == most_constructs) {
      return refuse(diagnostics, "course-key"_code, name.file, name.span,
                    language.constructs
                        ? fmt::format("a course has at most {} constructs", most_constructs)
                        : fmt::format("{} takes no constructs", language.title));
    }
    // What the base course has is part of its grammar, which a course's own construct may replace.
    std::erase_if(course.constructs, [&](const auto& other) {
      Diagnostics ignored;
      return construct.feature.empty() && !other->feature.empty() &&
             !course.with.contains(other->feature) && !can_tell_apart(*other, construct, ignored);
    });
    for (const auto& other : course.constructs) {
      // The message points into the user's file, and not into a built-in one.
      const bool is_users = other->feature.empty() && !construct.feature.empty();
      if (!can_tell_apart(is_users ? construct : *other, is_users ? *other : construct,
                          diagnostics))
        return false;
    }
    const auto kept = std::make_shared<Construct>(std::move(construct));
    kept->name_template(function_for(*kept, language));
    if (kept->feature.empty() && !has_own_name(*kept, language, diagnostics)) return false;
    course.constructs.push_back(kept);
  }
  return true;
}

bool verify_constructs(const Course& course, Diagnostics& diagnostics) {
  return std::all_of(
      course.constructs.begin(), course.constructs.end(), [&](const auto& construct) {
        return language_of(course).constructs->verify(*construct, course, diagnostics);
      });
}

bool try_examples(const Course& course, Diagnostics& diagnostics) {
  const auto own = std::find_if(course.constructs.rbegin(), course.constructs.rend(),
                                [](const auto& each) { return each->feature.empty(); });
  if (own != course.constructs.rend() && !leaves_the_base(**own, course, diagnostics)) return false;
  for (const auto& construct : course.constructs) {
    warn_of_unused_holes(*construct, diagnostics);
    for (const FileText& example : construct->written.examples) {
      if (construct->feature.empty() &&
          !ExampleTrial(*construct, example, course, diagnostics).passes())
        return false;
    }
  }
  return true;
}

}  // namespace pauta
