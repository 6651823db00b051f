#include "lang/oviedo/drills/examples.h"

#include <fmt/core.h>

#include "lang/oviedo/compile.h"
#include "lang/oviedo/drills/construct_forms.h"
#include "support/overloaded.h"
#include "support/real_bits.h"
#include "support/text.h"

namespace pauta::oviedo::drills {

namespace {

constexpr std::string_view variable_names = "ijkxyc";

struct Unmovable {};

// Turns a checked tree back into nodes. Throws Unmovable.
class Rebuilder {
 public:
  Rebuilder(const Tree& tree, const Construct& construct, const Draft& draft,
            const Example::Variables& variables, const std::function<Nodes()>& more)
      : tree_(tree), construct_(construct), d_(draft), variables_(variables), more_(more) {}

  Nodes statements(Block block) const {
    Nodes all;
    for (const Statement& each : tree_[block]) {
      all.push_back(std::visit(
          Overloaded{
              [&](const Assignment& it) { return assign(variable(it.left), value(it.right)); },
              [&](const Write& it) { return write(it); },
              [&](const If& it) {
                return d_.when(
                    condition(it.condition), statements(it.then_part),
                    it.has_else ? std::optional(statements(it.else_part)) : std::nullopt);
              },
              [&](const While& it) {
                return d_.loop(condition(it.condition), statements(it.body));
              },
              [&](const ConstructUse& it) { return use(it); },
              [](const auto&) -> Node { throw Unmovable(); }},
          each.node));
    }
    return all;
  }

 private:
  static const std::string& sort_of(TypeId type) {
    return type == char_type   ? char_sort
           : type == int_type  ? int_sort
           : type == real_type ? real_sort
                               : truth_sort;
  }

  Node write(const Write& it) const {
    Nodes values;
    for (const ExprId e : tree_[it.values]) values.push_back(value(e));
    return d_.write_all(std::move(values), it.ending == 0     ? TokenKind::kw_write
                                           : it.ending == ' ' ? TokenKind::kw_printsp
                                                              : TokenKind::kw_println);
  }

  const Lvalue& variable(ExprId e) const {
    const auto* named = std::get_if<VariableUse>(&tree_[e].node);
    if (named == nullptr || named->variable >= variables_.size()) throw Unmovable();
    return variables_[named->variable];
  }

  Node condition(ExprId e) const {
    Node made = expression(e);
    return made.sort == truth_sort ? made : as_truth(std::move(made));
  }

  Node value(ExprId e) const {
    Node made = expression(e);
    return made.sort == truth_sort && tree_[e].type == int_type ? as_int(std::move(made)) : made;
  }

  static Node constant(TypeId type, std::uint32_t bits) {
    if (type == int_type) return number(static_cast<int>(bits));
    if (type == bool_type) return sample(truth_sort, bits == 0 ? 1 : 0);
    if (type == real_type)
      return literal(real_sort, fmt::format("{:#}", real_of(static_cast<std::int32_t>(bits))));
    const char code = static_cast<char>(bits);
    const bool is_plain = code >= ' ' && code <= '~' && code != '\'' && code != '\\';
    return literal(char_sort, verbatim(is_plain       ? fmt::format("'{}'", code)
                                       : code == '\n' ? "'\\n'"
                                                      : fmt::format("'\\{}'", bits)));
  }

  Node expression(ExprId e) const {
    return std::visit(
        Overloaded{[&](const Literal& it) { return constant(tree_[e].type, it.bits); },
                   [&](const Binary& it) {
                     const std::string sign(sign_of(it.op));
                     return is_logical(it.op)
                                ? binary(condition(it.left), sign, condition(it.right))
                                : binary(value(it.left), sign, value(it.right));
                   },
                   [&](const UnaryMinus& it) { return minus(value(it.operand)); },
                   [&](const UnaryNot& it) { return negation(condition(it.operand)); },
                   [&](const Cast& it) { return d_.cast(sort_of(it.target), value(it.operand)); },
                   [&](const ConstructUse& it) { return use(it); },
                   [&](const auto&) { return variable(e).value(); }},
        tree_[e].node);
  }

  Node use(ConstructUse it) const {
    const ConstructMatch& match = tree_.matches[it.match];
    return use_of(*match.construct, match.holes, sort_of(match.generic), d_,
                  [&](const Hole& hole, std::uint32_t id) {
                    if (hole.sort == Sort::literal) return number(static_cast<int>(id));
                    if (hole.is_lvalue) return variable(id).node;
                    if (is_expression(hole.sort))
                      return hole.sort == Sort::condition ? condition(id) : value(id);
                    const bool takes_more =
                        more_ && match.construct == &construct_ &&
                        (hole.sort == Sort::block || hole.sort == Sort::statements);
                    Nodes body = takes_more ? more_() : Nodes();
                    append(body, statements(tree_.blocks[id]));
                    return block(std::move(body));
                  });
  }

  const Tree& tree_;
  const Construct& construct_;
  const Draft& d_;
  const Example::Variables& variables_;
  const std::function<Nodes()>& more_;
};

Example::Variables named_globals(Draft& d) {
  Example::Variables variables;
  for (const std::string& sort : Example::sorts())
    variables.push_back(d.global(simple(sort), {variable_names[variables.size()]}));
  return variables;
}

// The example is the body of the first function, so that nothing stands before or after it.
std::string with_example(std::string_view example, const OviedoSyllabus& syllabus,
                         bool shows_variables) {
  constexpr std::string_view place = "\x01";
  Draft d = syllabus.draft();
  const Example::Variables variables = named_globals(d);
  const Function holder = d.function("", {});
  d.define(holder, {text(std::string(place))});
  Nodes statements = {invoke(holder, {})};
  for (std::size_t i = 0; shows_variables && i < variables.size(); ++i) {
    statements.insert(statements.begin(), assign(variables[i], Example::initial_value(i)));
    statements.push_back(d.write(variables[i].value()));
  }
  return replace_all(syllabus.source_of(d.finish(std::move(statements))), place, example);
}

}  // namespace

std::string program_around(std::string_view example, const OviedoSyllabus& syllabus) {
  return with_example(example, syllabus, true);
}

Example::Example(const Construct& construct, std::string_view text, const OviedoSyllabus& syllabus)
    : construct_(&construct), source_("example", with_example(text, syllabus, false)) {
  Draft d = syllabus.draft();
  Diagnostics errors(source_);
  tree_ = std::make_shared<Tree>(analyse(source_, d.syntax, syllabus.course(), {}, errors));
  if (errors.has_errors() || tree_->functions.size() != 2) return;
  try {
    statements(d, named_globals(d));
    is_usable_ = true;
  } catch (const Unmovable&) {
    is_usable_ = false;
  }
}

const std::vector<std::string>& Example::sorts() {
  static const std::vector<std::string> all = {int_sort,  int_sort,  int_sort,
                                               real_sort, real_sort, char_sort};
  return all;
}

Node Example::initial_value(std::size_t variable) {
  constexpr const char* values[] = {"1", "2", "3", "1.5", "2.25", "'a'"};
  return literal(sorts()[variable], values[variable]);
}

Nodes Example::statements(const Draft& draft, const Variables& variables,
                          const std::function<Nodes()>& more) const {
  return Rebuilder(*tree_, *construct_, draft, variables, more)
      .statements(tree_->functions[0].body);
}

Nodes Example::shown(const Draft& draft, const Variables& variables,
                     const std::function<Nodes()>& more) const {
  Nodes all, writes;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (!uses(i)) continue;
    all.push_back(assign(variables[i], initial_value(i)));
    writes.push_back(draft.write(variables[i].value()));
  }
  append(all, statements(draft, variables, more));
  append(all, std::move(writes));
  return all;
}

std::vector<Example> examples_of(const Construct& construct, const OviedoSyllabus& syllabus) {
  std::vector<Example> all;
  for (const FileText& written : construct.written.examples) {
    if (Example example(construct, written.text, syllabus); example.is_usable())
      all.push_back(std::move(example));
  }
  return all;
}

}  // namespace pauta::oviedo::drills
