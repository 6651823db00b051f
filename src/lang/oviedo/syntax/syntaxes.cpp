#include "lang/oviedo/syntax/syntaxes.h"

#include "lang/oviedo/compile.h"
#include "lang/oviedo/drills/examples.h"
#include "lang/oviedo/drills/syllabus.h"
#include "lang/oviedo/features.h"
#include "lang/oviedo/syntax/pitfalls.h"
#include "lang/oviedo/syntax/resemblance.h"
#include "lang/oviedo/template_table.h"
#include "lang/oviedo/verify_construct.h"

namespace pauta::oviedo {

// Each is defined in the file of its name. Where two fit a text equally well, the earlier wins.
Syntax cmm_syntax(), pmm_syntax(), dlp_syntax(), tsmm_syntax(), xana_syntax(), gomm_syntax();

namespace {

const std::vector<Syntax>& syntaxes() {
  static const std::vector<Syntax> table = {cmm_syntax(),  pmm_syntax(),  dlp_syntax(),
                                            tsmm_syntax(), xana_syntax(), gomm_syntax()};
  return table;
}

Lexicon lexicon_of(const Syntax& syntax, const Course& course) {
  Lexicon lexicon{{}, syntax.comments()};
  for (const auto [word, kind] : syntax.keywords_in(course)) {
    const bool is_type = kind >= TokenKind::kw_char && kind <= TokenKind::kw_void;
    const bool is_constant = kind == TokenKind::kw_true || kind == TokenKind::kw_false;
    lexicon.keywords.push_back({word, is_type       ? Keyword::Kind::type
                                      : is_constant ? Keyword::Kind::constant
                                                    : Keyword::Kind::keyword});
  }
  return lexicon;
}

Language language_of(const Syntax& syntax) {
  return {
      .name = syntax.name,
      .title = syntax.title,
      .extensions = syntax.extension,
      .machine = "mapl",
      .family = "oviedo",
      .unfit_features = syntax.unfit_features,
      .features = feature_table,
      .templates = template_table,
      .resemblance = [&](const Source& text) { return resemblance(syntax, text); },
      .compile =
          [&](const Source& text, const Course& course, const Purpose& purpose,
              Diagnostics& diagnostics) {
            return compile(text, syntax, course, purpose, diagnostics);
          },
      .lexicon = [&](const Course& course) { return lexicon_of(syntax, course); },
      .pitfalls = [&](const Course& course) { return pitfalls_of(syntax, course); },
      .syllabus =
          [&](const Course& course) {
            return std::make_unique<drills::OviedoSyllabus>(syntax, course);
          },
      .constructs =
          ConstructSupport{
              "execute", "value",
              [&](const Construct& construct, const Course& course, Diagnostics& diagnostics) {
                return verify_construct(construct, syntax, course, diagnostics);
              },
              [&](const Course& course, std::string_view example) {
                return drills::program_around(example, drills::OviedoSyllabus(syntax, course));
              }},
  };
}

}  // namespace

std::vector<Language> languages() {
  std::vector<Language> all;
  for (const Syntax& syntax : syntaxes()) all.push_back(language_of(syntax));
  return all;
}

}  // namespace pauta::oviedo
