#include "lang/triangle/drills/examples.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lang/triangle/construct_code.h"
#include "lang/triangle/drills/construct_forms.h"
#include "lang/triangle/lexer.h"
#include "lang/triangle/triangle.h"
#include "support/overloaded.h"

namespace pauta::triangle::drills {
namespace {

std::string sort_of(TypeId type) {
  return type == integer_type   ? integer_sort
         : type == char_type    ? char_sort
         : type == boolean_type ? boolean_sort
                                : "";
}

std::string in_words_of(const Course& course, std::string_view text) {
  return replace_names(text, [&](std::string_view word) { return course.word(word); });
}

// What comes before the example's commands. A line end and `end` come after them.
std::string declarations_of_examples(const Course& course) {
  return in_words_of(course,
                     fmt::format("let var i: Integer; var j: Integer; var k: Integer in{}\n",
                                 course.has("end-closed") ? "" : " begin"));
}

// A ';' may end an example, and so may a comment.
std::string_view without_last_semicolon(std::string_view example) {
  example = trim(example);
  return example.ends_with(';') ? example.substr(0, example.size() - 1) : example;
}

// Fills the holes of the construct that is being drilled, with what the setting adds.
class Filler {
 public:
  Filler(const Construct& construct, const Course& course, const Setting& setting)
      : construct_(construct), course_(course), setting_(setting) {}

  // Some compilers declare the name of a `for`, and some assign to a variable of that name. So
  // there is such a variable, and nothing else uses it.
  Node name() { return names_.emplace_back(setting_.declare(simple(integer_sort))).node; }
  const std::vector<Vname>& names() const { return names_; }

  Node operand(const Hole& hole, Node value) const {
    if (hole.is_lvalue) value.sort.clear();
    return hole.is_lvalue || !setting_.operand ? std::move(value)
                                               : setting_.operand(std::move(value));
  }

  Node body(const Hole& hole, Nodes own, bool is_sequence) const {
    if (setting_.addition && hole.sort != Sort::simple) append(own, setting_.addition(names_));
    const bool is_open =
        hole.sort == Sort::statements || (hole.sort == Sort::block && course_.has("end-closed"));
    return body_form(construct_, hole, std::move(own),
                     is_open && (is_sequence || course_.has("end-closed")));
  }

 private:
  const Construct& construct_;
  const Course& course_;
  const Setting& setting_;
  std::vector<Vname> names_;
};

struct ParsedExample {
  Source source;
  Tree tree;
};

// Turns the tree of an example into nodes. What examples seldom hold stays text, in which only the
// variables are replaced; it is tested all the same, but doesn't shrink.
class ExampleReader {
 public:
  ExampleReader(const ParsedExample& example, const Construct& construct, const Course& course,
                const Setting& setting)
      : source_(example.source),
        construct_(construct),
        course_(course),
        setting_(setting),
        plain_{setting.variables, setting.declare},
        variables_{
            {"i", setting.variables[0]}, {"j", setting.variables[1]}, {"k", setting.variables[2]}} {
  }

  Nodes read(const Command& command) {
    return std::visit([&](const auto& form) { return read(form, command.span); }, command.form);
  }

 private:
  Nodes read(const Sequence& sequence, Span) {
    Nodes all;
    for (const Command* command : sequence.commands) append(all, read(*command));
    return all;
  }

  Nodes read(const Assign& assign, Span span) {
    const Vname* target = find(assign.target);
    return {target != nullptr ? target->assign(read(*assign.value))
                              : as_text(span, statement_sort)};
  }

  Nodes read(const Call& call, Span span) {
    const bool writes = call.routine.entity->is_standard() && call.actuals.size() == 1 &&
                        call.actuals[0].passing == Passing::value;
    return {writes ? show(read(*call.actuals[0].argument)) : as_text(span, statement_sort)};
  }

  Nodes read(const Let<Command>& let, Span) {
    Nodes declarations;
    for (const Declaration* each : let.declarations)
      declarations.push_back(as_text(each->span, ""));
    return {let_command(std::move(declarations), read(*let.body))};
  }

  Nodes read(const If<Command>& choice, Span) {
    Node condition = read(*choice.condition);
    Nodes first = read(*choice.first);
    return {if_command(std::move(condition), std::move(first), read(*choice.second))};
  }

  Nodes read(const While& loop, Span) {
    Node condition = read(*loop.condition);
    return {loop_command({loop.is_until, loop.tests_last}, std::move(condition), read(*loop.body))};
  }

  Nodes read(const ConstructUse& use, Span) { return {construct(use, "")}; }

  Node read(const Expression& expression) {
    const std::string sort = sort_of(expression.type);
    const auto other = [&] { return as_text(expression.span, sort); };
    return std::visit(Overloaded{[&](const Literal& literal) {
                                   return literal.is_character ? other() : number(literal.value);
                                 },
                                 [&](const triangle::Vname& vname) {
                                   return find(vname) != nullptr ? find(vname)->fetch() : other();
                                 },
                                 [&](const Unary& unary) { return negation(read(*unary.operand)); },
                                 [&](const Binary& both) {
                                   Node left = read(*both.left);
                                   return binary(std::move(left),
                                                 std::string(source_.text(both.symbol)),
                                                 read(*both.right));
                                 },
                                 [&](const ConstructUse& use) { return construct(use, sort); },
                                 [&](const Call&) { return other(); },
                                 [&](const auto&) { return compound(other()); }},
                      expression.form);
  }

  Node construct(const ConstructUse& use, const std::string& sort) {
    const Construct& used = *use.construct;
    Filler filler(used, course_, &used == &construct_ ? setting_ : plain_);
    std::map<std::string_view, Vname> within = variables_;
    std::map<std::uint32_t, Node> names;
    for_each_value(used.pattern, use.match, [&](const Hole& hole, std::uint32_t value) {
      if (hole.sort != Sort::name) return;
      names[value] = filler.name();
      within[source_.text(use.fillings[value].span)] = filler.names().back();
    });
    return construct_form(used, use.match, sort, [&](const Hole& hole, std::uint32_t value) {
      if (hole.sort == Sort::literal) return text(std::to_string(value));
      if (hole.sort == Sort::name) return names[value];
      const Filling& filling = use.fillings[value];
      const auto outer = variables_;
      if (used.sees_names(hole)) variables_ = within;
      Node node = is_expression(hole.sort) ? filler.operand(hole, read(*filling.expression))
                                           : filler.body(hole, read(*filling.command),
                                                         is_bare_sequence(*filling.command));
      variables_ = outer;
      return node;
    });
  }

  static bool is_bare_sequence(const Command& command) {
    const auto* sequence = std::get_if<Sequence>(&command.form);
    return sequence != nullptr && sequence->commands.size() > 1 &&
           sequence->commands[0]->span.begin == command.span.begin;
  }

  const Vname* find(const triangle::Vname& vname) const {
    const auto found = variables_.find(source_.text(vname.base.span));
    const bool is_plain = vname.selectors.empty() && vname.base.entity->type == integer_type;
    return is_plain && found != variables_.end() ? &found->second : nullptr;
  }

  Node as_text(Span span, std::string sort) const {
    const Vocabulary words(course_);
    Diagnostics ignored(source_);
    Lexer lexer(source_, words, ignored, span.begin);
    Node node = form(std::move(sort), "");
    std::uint32_t done = span.begin;
    for (Token token = lexer.next();
         token.kind != TokenKind::end_of_file && token.span.end <= span.end; token = lexer.next()) {
      const auto found = variables_.find(source_.text(token.span));
      if (found == variables_.end()) continue;
      node.pattern += verbatim(source_.text({done, token.span.begin})) + "@";
      node.parts.push_back(found->second.node);
      done = token.span.end;
    }
    node.pattern += verbatim(source_.text({done, span.end}));
    return node;
  }

  const Source& source_;
  const Construct& construct_;
  const Course& course_;
  const Setting& setting_;
  // For the other constructs that the example uses.
  const Setting plain_;
  std::map<std::string_view, Vname> variables_;
};

bool is_operand_that_sees_names(const Construct& construct, const Hole& hole) {
  return is_expression(hole.sort) && !hole.is_lvalue && construct.sees_names(hole);
}

// How the operands that see a construct's own name depend on it: "name = j".
struct Dependence {
  const char* comparison = "=";
  std::size_t variable = 0;
};

// Makes up a use. Integers are i, j and k in turn, conditions compare two of them, and each body
// prints a number of its own; so another start takes another path.
class UseMaker {
 public:
  UseMaker(const Construct& construct, const Course& course, const Setting& setting, TypeId generic,
           std::optional<Dependence> dependence)
      : construct_(construct),
        setting_(setting),
        filler_(construct, course, setting),
        generic_(generic),
        dependence_(dependence) {}

  // `spoiled` is a hole to fill against its rule, if any.
  Nodes make(const Match& match, const Hole* spoiled) {
    const TypeId result = type_of_sort(construct_.type, generic_);
    Node use = construct_form(construct_, match, construct_.is_expression() ? sort_of(result) : "",
                              [&](const Hole& hole, std::uint32_t) {
                                return &hole == spoiled ? misfit(hole) : fill(hole);
                              });
    before_.push_back(construct_.is_expression() ? show(std::move(use)) : std::move(use));
    append(before_, std::move(after_));
    return std::move(before_);
  }

 private:
  Node fill(const Hole& hole) {
    if (hole.sort == Sort::literal) return text(std::to_string(++literals_));
    if (hole.sort == Sort::name) return filler_.name();
    if (std::optional<Node> dependent = dependent_value(hole))
      return filler_.operand(hole, std::move(*dependent));
    if (is_expression(hole.sort))
      return filler_.operand(hole, value(type_of_sort(hole.sort, generic_), hole.is_lvalue));
    Nodes body = {show(number(6 + bodies_++))};
    for (const Vname& name : filler_.names()) body.push_back(show(name.fetch()));
    return filler_.body(hole, std::move(body), false);
  }

  std::optional<Node> dependent_value(const Hole& hole) const {
    if (!dependence_ || !is_operand_that_sees_names(construct_, hole) || filler_.names().empty())
      return std::nullopt;
    const TypeId type = type_of_sort(hole.sort, generic_);
    if (type == char_type) return std::nullopt;
    return binary(filler_.names().back().fetch(),
                  type == boolean_type ? dependence_->comparison : "+",
                  setting_.variables[dependence_->variable].fetch());
  }

  Node value(TypeId type, bool is_variable) {
    const std::size_t turn = operands_++;
    Node integer = setting_.variables[turn % 3].fetch();
    if (type == integer_type) return integer;
    Node made = type == char_type
                    ? sample(simple(char_sort), static_cast<int>(turn))
                    : binary(std::move(integer), "<", setting_.variables[(turn + 1) % 3].fetch());
    if (!is_variable) return made;
    const Vname variable = setting_.declare(simple(sort_of(type)));
    before_.push_back(variable.assign(std::move(made)));
    after_.push_back(show(variable.fetch()));
    return variable.fetch();
  }

  Node misfit(const Hole& hole) {
    if (hole.is_label) return text("1");
    return value(type_of_sort(hole.sort, generic_) == boolean_type ? integer_type : boolean_type,
                 true);
  }

  const Construct& construct_;
  const Setting& setting_;
  Filler filler_;
  TypeId generic_;
  std::optional<Dependence> dependence_;
  Nodes before_, after_;
  std::size_t operands_ = 0;
  int literals_ = 0, bodies_ = 0;
};

Use made_up(const Construct& construct, const Course& course, Match match, TypeId generic,
            const Hole* spoiled = nullptr, std::optional<Dependence> dependence = {}) {
  return [&construct, &course, match = std::move(match), generic, spoiled,
          dependence](const Setting& setting) {
    return UseMaker(construct, course, setting, generic, dependence).make(match, spoiled);
  };
}

// Each part is there, and twice if it can be.
Match fullest_match(const Pattern& pattern, std::size_t within = no_index) {
  Match match(pattern);
  for (std::size_t part = 0; part < pattern.parts.size(); ++part) {
    if (pattern.parts[part].parent != within) continue;
    match.turns[part].assign(pattern.parts[part].repeats ? 2 : 1, fullest_match(pattern, part));
  }
  return match;
}

}  // namespace

std::string program_around(const Course& course, std::string_view example) {
  const bool needs_semicolon = !trim(example).empty() && !trim(example).ends_with(';');
  return declarations_of_examples(course) +
         fmt::format("i := {}; j := {}; k := {};\n{}\n{}", usual_start[0], usual_start[1],
                     usual_start[2], example, needs_semicolon ? "; " : "") +
         in_words_of(course, "putint(i); putint(j); putint(k) end");
}

std::vector<Use> uses_of(const Construct& construct, const Course& course) {
  std::vector<Use> uses;
  for (const FileText& written : construct.written.examples) {
    const auto example = std::make_shared<ParsedExample>();
    example->source =
        Source("example", fmt::format("{}{}\n{}", declarations_of_examples(course),
                                      without_last_semicolon(written.text), course.word("end")));
    Diagnostics errors(example->source);
    // A feature's example is in the book's syntax, which the course may not have.
    if (!analyse(example->source, course, example->tree, errors)) continue;
    const auto* let = std::get_if<Let<Command>>(
        &std::get<Sequence>(example->tree.program->form).commands[0]->form);
    if (let == nullptr) continue;
    uses.emplace_back([&construct, &course, example, let](const Setting& setting) {
      return ExampleReader(*example, construct, course, setting).read(*let->body);
    });
  }
  constexpr std::size_t most_samples = 8;
  const std::vector<Match> samples = sample_matches(construct.pattern);
  const std::vector<TypeId> types = types_for(construct);
  for (std::size_t at = 0; at < samples.size(); at += 1 + (samples.size() - 1) / most_samples) {
    uses.push_back(made_up(construct, course, samples[at], types.front()));
  }
  for (std::size_t at = 1; at < types.size() && construct.is_generic(); ++at) {
    uses.push_back(made_up(construct, course, fullest_match(construct.pattern), types[at]));
  }
  // Such an operand is evaluated for each value of the name. One that is true, or false, for just
  // one of them shows a value that is skipped.
  const std::vector<Hole>& holes = construct.pattern.holes;
  if (std::none_of(holes.begin(), holes.end(),
                   [&](const Hole& hole) { return is_operand_that_sees_names(construct, hole); }))
    return uses;
  for (std::size_t variable = 0; variable < usual_start.size(); ++variable) {
    for (const char* comparison : {"=", "\\="}) {
      uses.push_back(made_up(construct, course, fullest_match(construct.pattern), types.front(),
                             nullptr, Dependence{comparison, variable}));
    }
  }
  return uses;
}

std::optional<Use> misuse_of(const Construct& construct, const Course& course, const Hole& hole) {
  if (!hole.is_label && !is_expression(hole.sort)) return std::nullopt;
  return made_up(construct, course, fullest_match(construct.pattern), types_for(construct).front(),
                 &hole);
}

Use plain_use_of(const Construct& construct, const Course& course) {
  return made_up(construct, course, fullest_match(construct.pattern), types_for(construct).front());
}

}  // namespace pauta::triangle::drills
