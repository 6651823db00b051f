// The features of Oviedo's languages that change types or scopes, and so are written in C++. The
// others are the files of courses/oviedo/.
#pragma once

#include "lang/common/language.h"

namespace pauta::oviedo {

// clang-format off
inline constexpr CourseFeature feature_table[] = {
    {"widening", "A char widens to an int, and an int to a real, wherever that is wanted"},
    {"boolean", "The type boolean, with true and false; comparisons give it and conditions take it",
     "the type 'boolean'", "implicit-boolean"},
    {"implicit-boolean", "Comparisons give a boolean, which can't be stored and is written as a word"},
    {"char-arrays", "An array of char is written and assigned as a whole"},
    {"initialisers", "A variable's definition may give it a value", "a value in a definition"},
    {"array-literals", "{1, 2, 3} is assigned to an array, or initialises one", "a list in braces"},
    {"multiple-assignment", "a, b = x, y; and a = b = e; and [a, b] = array;",
     "assigning to several variables at once"},
    {"struct-assignment", "A struct is assigned from another with the same fields"},
    {"reference-parameters", "A parameter marked with & is passed by reference", "a parameter with '&'"},
    {"late-definitions", "Variables may be defined among a function's statements"},
};
// clang-format on

// Which of those a course has, in a form that is quick to ask.
struct Features {
  explicit Features(const Course& course)
      : widening(course.has("widening")),
        boolean(course.has("boolean")),
        implicit_boolean(course.has("implicit-boolean")),
        char_arrays(course.has("char-arrays")),
        initialisers(course.has("initialisers")),
        array_literals(course.has("array-literals")),
        multiple_assignment(course.has("multiple-assignment")),
        struct_assignment(course.has("struct-assignment")),
        reference_parameters(course.has("reference-parameters")),
        late_definitions(course.has("late-definitions")) {}

  // Comparisons give a boolean, and not an int.
  bool has_booleans() const { return boolean || implicit_boolean; }

  bool widening, boolean, implicit_boolean, char_arrays, initialisers, array_literals;
  bool multiple_assignment, struct_assignment, reference_parameters, late_definitions;
};

}  // namespace pauta::oviedo
