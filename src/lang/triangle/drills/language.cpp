#include "lang/triangle/drills/language.h"

#include "lang/triangle/drills/examples.h"
#include "lang/triangle/drills/syllabus.h"
#include "lang/triangle/pitfalls.h"
#include "lang/triangle/template_table.h"
#include "lang/triangle/triangle.h"
#include "lang/triangle/verify_construct.h"
#include "lang/triangle/vocabulary.h"

namespace pauta::triangle {
namespace {

constexpr CourseFeature features[] = {
    {"succ", "E + 1 compiles to CALL succ, as in the book but not in its Java tools"},
    {"initialisers", "var I := E declares a variable with the type and the value of E",
     "an initialiser"},
    {"rec", "The routines of rec R1 and R2 end can all call each other", "'rec'"},
    {"private", "In private D1 in D2 end, only D2 sees what D1 declares", "'private'"},
    {"comments", "# starts a comment that ends with its line, and $ one that ends at the next $",
     "this comment"},
    {"end-closed", "The TEC syntax of commands: no begin, and end closes each let, if and loop",
     "this syntax"},
};

}  // namespace

Language language() {
  return {
      .name = "triangle",
      .title = "Triangle",
      .extensions = ".tri",
      .machine = "tam",
      .family = "triangle",
      .features = features,
      .templates = template_table,
      .resemblance = resemblance,
      .compile = compile,
      .lexicon = lexicon,
      .pitfalls = pitfalls,
      .syllabus =
          [](const Course& course) { return std::make_unique<drills::TriangleSyllabus>(course); },
      .constructs =
          ConstructSupport{"execute", "evaluate", verify_construct, drills::program_around}};
}

}  // namespace pauta::triangle
