// What the rest of pauta knows of a source language. Each language fills in one of these, and
// lang/languages.cpp lists them.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "course/course.h"
#include "generate/syllabus.h"
#include "lang/common/purpose.h"
#include "support/pitfalls.h"

namespace pauta {

// Something that a course may turn on or off.
struct CourseFeature {
  // As --with takes it.
  std::string_view name;
  std::string_view summary;
  // Completes "... is not part of C--", for a program whose syntax needs the feature.
  std::string_view subject;
  // A feature that cannot be on together with this one, if there is one.
  std::string_view rival;
};

struct Keyword {
  enum class Kind { keyword, type, constant, routine };

  // As the plain language spells it, and as a course's [words] names it.
  std::string_view name;
  Kind kind = Kind::keyword;
  // The parser knows it by its place, so a course may spell it as a symbol, as another keyword, or
  // not at all.
  bool is_free = false;
  // The course has no use for it, so it is an ordinary name there. [words] may still have it.
  bool is_off = false;
  // What stands for it unless the course gives it a word, if that is not its name: "end" for
  // "close".
  std::string_view plain;

  std::string_view spelling(const Course& course) const {
    const bool is_plain =
        !plain.empty() && (!course.words.contains(name) || course.word(name).empty());
    return course.word(is_plain ? plain : name);
  }
};

struct CommentStyle {
  std::string_view opener;
  // Empty if the comment ends with its line.
  std::string_view closer;
};

// The words of a language, for [words] and for highlighting. Those of constructs aren't among them.
struct Lexicon {
  std::vector<Keyword> keywords;
  std::vector<CommentStyle> comments;
};

// How a language takes the constructs of a course file.
struct ConstructSupport {
  // The code functions that name their templates: "execute" and "value".
  std::string_view statement_function;
  std::string_view expression_function;
  // Checks the pattern's sorts and tokens, and the code's instructions, stack and types. False
  // after an error, which points into the construct's file.
  std::function<bool(const Construct&, const Course&, Diagnostics&)> verify;
  // A whole program, which holds the example letter for letter.
  std::function<std::string(const Course&, std::string_view example)> program_around;
};

struct Language {
  // As --lang takes it. It is also the name of a built-in course.
  std::string_view name;
  std::string_view title;
  // In lower case, separated by spaces.
  std::string_view extensions;
  // The name of the machine that it compiles to.
  std::string_view machine;
  // The folder of courses/ that has its features, and those of them that its syntax has no room
  // for.
  std::string_view family;
  std::vector<std::string_view> unfit_features;
  // The features that are written in C++.
  std::span<const CourseFeature> features;
  std::span<const Template> templates;

  // How much a text looks like this language, from 0 (not at all) to 100 (surely). A program with
  // errors must still be recognised.
  std::function<double(const Source&)> resemblance;
  // Null if there are errors.
  std::function<std::unique_ptr<Program>(const Source&, const Course&, const Purpose&,
                                         Diagnostics&)>
      compile;
  std::function<Lexicon(const Course&)> lexicon;
  // Without the title and the course's own tokens, which pitfalls_of() adds.
  std::function<Pitfalls(const Course&)> pitfalls;
  std::function<std::unique_ptr<generate::Syllabus>(const Course&)> syllabus;
  // Unset for a language that takes no constructs.
  std::optional<ConstructSupport> constructs;
};

}  // namespace pauta
