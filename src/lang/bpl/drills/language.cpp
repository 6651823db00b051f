#include "lang/bpl/drills/language.h"

#include "lang/bpl/bpl.h"
#include "lang/bpl/drills/syllabus.h"
#include "lang/bpl/pitfalls.h"
#include "lang/bpl/template_table.h"
#include "support/text.h"

namespace pauta::bpl {
namespace {

constexpr CourseFeature features[] = {
    {"reg", "reg variables, which live in registers"},
    {"if-value", "`if value`, which tests for non-zero"},
    {"if-comparison", "`if a rel b`"},
    {"many-locals", "more than five locals in a function"},
    {"many-of-a-kind", "more than four var, or reg, or vet in a function"},
    {"parameter-targets", "a parameter may be assigned, or be the target of get"},
    {"early-return", "a return that is neither last nor inside an if"},
};

Lexicon lexicon(const Course&) {
  Lexicon words{{}, {{"#"}}};
  for (const std::string_view word :
       words_of("function def enddef end var reg vet size if endif return call get set index to "
                "with eq ne lt le gt ge")) {
    words.keywords.push_back({word});
  }
  return words;
}

}  // namespace

Language language() {
  return {.name = "bpl",
          .title = "BPL",
          .extensions = ".bpl .blp",
          .machine = "x86",
          .family = "bpl",
          .features = features,
          .templates = template_table,
          .resemblance = resemblance,
          .compile = compile,
          .lexicon = lexicon,
          .pitfalls = pitfalls,
          .syllabus = [](const Course& course) {
            return std::make_unique<drills::BplSyllabus>(course);
          }};
}

}  // namespace pauta::bpl
