#include "lang/triangle/verify_construct.h"

#include <fmt/core.h>

#include "course/holes.h"
#include "lang/triangle/construct_code.h"
#include "lang/triangle/operators.h"
#include "lang/triangle/vocabulary.h"
#include "support/text.h"

namespace pauta::triangle {
namespace {

class ConstructVerifier {
 public:
  ConstructVerifier(const Construct& construct, const Course& course, Diagnostics& diagnostics)
      : construct_(construct),
        pattern_(construct.pattern),
        course_(course),
        diagnostics_(diagnostics) {}

  bool has_good_tokens() const {
    const std::vector<CommentStyle> comments = lexicon(course_).comments;
    for (const PatternWord& word : pattern_.words) {
      for (const CommentStyle& comment : comments) {
        if (word.token.find(comment.opener) == std::string::npos) continue;
        return refuse_pattern(
            word.span,
            fmt::format("{} starts a comment {}", comment.opener,
                        comment.opener == "!" ? "in Triangle" : "with the feature 'comments'"),
            "choose another token");
      }
    }
    const auto continues = [](const Hole& hole, std::string_view token) {
      if (is_statement(hole.sort) && is_standard_operator(token)) return true;
      return (is_statement(hole.sort) || is_expression(hole.sort)) &&
             (token == "[" || token == "(" || token == ".");
    };
    return keeps_its_tokens(construct_, continues, diagnostics_);
  }

  bool has_good_sorts() const {
    const char* sorts = "its simple types are int, char and bool";
    for (const Hole& hole : pattern_.holes) {
      const Span span = pattern_.words[hole.word].span;
      if (hole.sort == Sort::real) return refuse_pattern(span, "Triangle has no reals", sorts);
      if (hole.sort == Sort::name && hole.part != no_index) {
        return refuse_pattern(span, "a new name cannot be in an optional or repeated part",
                              "write one construct for each number of names");
      }
      if (hole.sort == Sort::block && course_.has("end-closed") &&
          pattern_.can_end_after(hole.word)) {
        return refuse_pattern(
            span, "a block is any number of commands in this syntax, and nothing ends this one",
            "put 'end' after it, or use the sort 'statement'");
      }
    }
    std::vector<FileText> types = construct_.written.types;
    if (construct_.written.type) types.push_back(*construct_.written.type);
    for (const FileText& type : types) {
      if (find_sort(type.text) == Sort::real)
        return refuse_pattern(type.span, "Triangle has no reals", sorts);
    }
    return true;
  }

  bool has_good_level() const {
    const std::optional<FileText>& binds = construct_.written.binds;
    const char* other = pattern_.starts_with_expression() ? "postfix" : "prefix";
    if (!binds || binds->text == "loosest" || binds->text == other ||
        find_binary_operator(binds->text) != nullptr) {
      return true;
    }
    return refuse_pattern(
        binds->span, fmt::format("this expression cannot bind as '{}'", excerpt(binds->text)),
        fmt::format(
            R"(Triangle's operators have one level, so leave 'binds' out; or write "loosest" or "{}")",
            other));
  }

  bool has_sound_code() const {
    const std::vector<TypeId> types =
        construct_.is_generic() ? types_for(construct_) : std::vector{integer_type};
    for (const Match& sample : sample_matches(pattern_)) {
      const Expansion expansion = expand(construct_, sample);
      for (const TypeId generic : types) {
        std::optional<CodeMistake> mistake =
            check_code(construct_, expansion, generic, course_.code).mistake;
        if (!mistake) continue;
        if (generic != types.front()) {
          mistake->message += ", when T is bool";
          mistake->hint = R"(say what T may be, as in types = ["int", "char"])";
        }
        return refuse(diagnostics_, mistake->code, construct_.file(), mistake->span,
                      mistake->message, mistake->hint);
      }
    }
    return true;
  }

 private:
  bool refuse_pattern(Span span, std::string message, std::string hint) const {
    return refuse(diagnostics_, "construct-pattern"_code, construct_.file(), span,
                  std::move(message), std::move(hint));
  }

  const Construct& construct_;
  const Pattern& pattern_;
  const Course& course_;
  Diagnostics& diagnostics_;
};

}  // namespace

bool verify_construct(const Construct& construct, const Course& course, Diagnostics& diagnostics) {
  const ConstructVerifier verifier(construct, course, diagnostics);
  return verifier.has_good_tokens() && verifier.has_good_sorts() && verifier.has_good_level() &&
         verifier.has_sound_code();
}

}  // namespace pauta::triangle
