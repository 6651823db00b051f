#include "lang/oviedo/verify_construct.h"

#include <fmt/core.h>

#include <algorithm>

#include "course/holes.h"
#include "lang/oviedo/construct_code.h"
#include "support/text.h"

namespace pauta::oviedo {
namespace {

class ConstructVerifier {
 public:
  ConstructVerifier(const Construct& construct, const Syntax& syntax, Diagnostics& diagnostics)
      : construct_(construct),
        pattern_(construct.pattern),
        syntax_(syntax),
        diagnostics_(diagnostics) {}

  bool has_good_words() const {
    for (const PatternWord& word : pattern_.words) {
      if (word.is_hole() && pattern_.holes[word.hole].sort == Sort::name) {
        return refuse_pattern(word.span,
                              fmt::format("{} has no holes of the sort 'name'", syntax_.title),
                              "for a variable that the program defines, use a sort such as &int");
      }
      for (const CommentStyle& comment : syntax_.comments()) {
        if (word.token.find(comment.opener) == std::string::npos) continue;
        return refuse_pattern(
            word.span, fmt::format("{} starts a comment in {}", comment.opener, syntax_.title),
            "choose another token");
      }
    }
    const auto continues = [&](const Hole& hole, std::string_view token) {
      const bool may_end_with_a_name =
          is_expression(hole.sort) || hole.sort == Sort::simple ||
          (!syntax_.rules.has_semicolons && is_statement(hole.sort) && hole.sort != Sort::block);
      return may_end_with_a_name && (token == "[" || token == "(" || token == ".");
    };
    return keeps_its_tokens(construct_, continues, diagnostics_);
  }

  // Such an expression can stand beside others with no bracket between, so the parser must be told
  // which of them binds first.
  bool says_how_it_binds() const {
    const bool starts = pattern_.starts_with_expression();
    const bool is_open = construct_.is_expression() && (starts || pattern_.ends_with_expression());
    const std::optional<FileText>& binds = construct_.written.binds;
    const char* choices =
        R"(an operator that binds as tightly, such as "+"; or "loosest", "prefix" or "postfix")";
    if (!binds) {
      return !is_open ||
             refuse_pattern(construct_.written.pattern.span,
                            starts ? "an expression that starts with a hole is left-recursive, so "
                                     "it needs 'binds'"
                                   : "an expression that ends with a hole needs 'binds'",
                            fmt::format("add binds = {}", choices));
    }
    const std::optional<int> level = level_named(binds->text, syntax_.rules);
    if (!level) {
      return refuse_pattern(
          binds->span,
          fmt::format("'{}' is not a level of {}", excerpt(binds->text), syntax_.title),
          fmt::format("write {}", choices));
    }
    if (is_open && level == (starts ? prefix_level : postfix_level)) {
      return refuse_pattern(
          binds->span,
          fmt::format("this pattern starts with {}, so it is no {} operator",
                      starts ? "a hole" : "a token", starts ? "prefix" : "postfix"),
          starts ? R"(write "postfix" to bind tighter than any operator, or name an operator)"
                 : R"(write "prefix")");
    }
    return true;
  }

  bool has_sound_code(const Features& features) const {
    const std::vector<TypeId> types =
        construct_.is_generic() ? types_for(construct_, features) : std::vector{int_type};
    for (const Match& sample : sample_matches(pattern_)) {
      const Expansion expansion = expand(construct_, sample);
      for (const TypeId generic : types) {
        const std::optional<Mistake> found = mistake_in(expansion, generic);
        if (!found) continue;
        const auto is_the_same = [&](TypeId other) {
          const std::optional<Mistake> again = mistake_in(expansion, other);
          return again && again->span == found->span;
        };
        const bool depends_on_type = !std::all_of(types.begin(), types.end(), is_the_same);
        return refuse_code(*found, depends_on_type ? std::optional(generic) : std::nullopt);
      }
    }
    return true;
  }

 private:
  bool refuse_pattern(Span span, std::string message, std::string hint) const {
    return refuse(diagnostics_, "construct-pattern"_code, construct_.file(), span,
                  std::move(message), std::move(hint));
  }

  struct Mistake {
    Code code;
    Span span;
    // What follows a semicolon is the hint.
    std::string text;
  };

  // `generic` is given if the code is right for some other T.
  bool refuse_code(const Mistake& mistake, std::optional<TypeId> generic) const {
    const std::size_t semicolon = mistake.text.find("; ");
    const char* names[] = {"char", "int", "real", "bool"};
    const std::string condition = generic ? fmt::format(", when T is {}", names[*generic]) : "";
    return refuse(diagnostics_, mistake.code, construct_.file(), mistake.span,
                  mistake.text.substr(0, semicolon) + condition,
                  semicolon == std::string::npos ? "" : mistake.text.substr(semicolon + 2));
  }

  std::optional<Mistake> mistake_in(const Expansion& expansion, TypeId generic) const {
    const std::optional<Mistake> found = unknown_step(expansion, generic);
    return found ? found : mistake_on_the_stack(expansion, generic);
  }

  // Even those that no path reaches are emitted.
  std::optional<Mistake> unknown_step(const Expansion& expansion, TypeId generic) const {
    for (const CodeStep& step : expansion.steps) {
      Stack stack;
      const CodeItem::Kind kind = step.item->kind;
      const std::string mistake =
          kind == CodeItem::Kind::function ? apply_step(construct_, generic, step, stack).mistake
          : kind == CodeItem::Kind::instruction ? instruction_of(step, generic).mistake
                                                : "";
      if (!mistake.empty()) return Mistake{"construct-code"_code, step.item->span, mistake};
    }
    return std::nullopt;
  }

  std::optional<Mistake> mistake_on_the_stack(const Expansion& expansion, TypeId generic) const {
    const StackTrace trace = trace_stack(expansion, [&](const CodeStep& step, Stack& stack) {
      return apply_step(construct_, generic, step, stack);
    });
    if (trace.culprit != nullptr)
      return Mistake{"construct-stack"_code, trace.culprit->span, trace.mistake};
    const bool has_value = construct_.is_expression();
    const Stack wanted = has_value ? stack_of(machine_type(construct_.type, generic)) : "";
    const std::optional<Stack>& left = trace.before.back();
    if (left == wanted || (!left && !has_value)) return std::nullopt;
    const Span end =
        construct_.code.empty() ? construct_.written.code.span : construct_.code.back().span;
    return Mistake{
        "construct-stack"_code, end,
        !left
            ? "no path reaches the end of this expression's code"
            : fmt::format("the code ends with {} on the stack, but {} must leave {}; {}",
                          describe_stack(*left), has_value ? "this expression" : "a statement",
                          describe_stack(wanted),
                          left->size() > wanted.size()   ? "store or pop what is left over"
                          : left->size() < wanted.size() ? "push the result"
                                                         : "convert the result, or change 'type'")};
  }

  const Construct& construct_;
  const Pattern& pattern_;
  const Syntax& syntax_;
  Diagnostics& diagnostics_;
};

}  // namespace

std::vector<TypeId> types_for(const Construct& construct, const Features& features) {
  const std::vector<Sort>& listed = construct.types;
  const auto allows = [&](Sort sort) {
    return listed.empty() || std::count(listed.begin(), listed.end(), sort) > 0;
  };
  std::vector<TypeId> types;
  if (allows(Sort::character)) types.push_back(char_type);
  if (allows(Sort::integer) || (allows(Sort::condition) && !features.has_booleans()))
    types.push_back(int_type);
  if (allows(Sort::real)) types.push_back(real_type);
  if (allows(Sort::condition) && features.has_booleans()) types.push_back(bool_type);
  return types;
}

bool verify_construct(const Construct& construct, const Syntax& syntax, const Course& course,
                      Diagnostics& diagnostics) {
  const ConstructVerifier verifier(construct, syntax, diagnostics);
  return verifier.has_good_words() && verifier.says_how_it_binds() &&
         verifier.has_sound_code(Features(course));
}

}  // namespace pauta::oviedo
