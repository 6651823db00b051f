// Random tests in Oviedo's languages. Every variable is set before anything else runs, divisors
// are literals, loops count, and a function with a result has no effects, so the order in which
// operands are evaluated can't show.
#include <algorithm>

#include <fmt/core.h>

#include <algorithm>

#include "course/expansion.h"
#include "lang/oviedo/drills/construct_forms.h"
#include "lang/oviedo/drills/examples.h"
#include "lang/oviedo/drills/syllabus.h"

namespace pauta::oviedo::drills {
namespace {

class RandomTest {
 public:
  RandomTest(const OviedoSyllabus& syllabus, Dice& dice, const FeatureSet& avoided,
             bool with_constructs)
      : syllabus_(syllabus), d_(syllabus.draft()), dice_(dice), avoided_(avoided) {
    if (d_.features.boolean) sorts_.push_back(truth_sort);
    for (const auto& construct : syllabus.course().constructs) {
      if (with_constructs) constructs_.push_back(construct.get());
    }
  }

  Test make() {
    Nodes body;
    for (int count = dice_.between(1, 2); count > 0; --count) declare(true, body);
    for (int count = dice_.between(0, 2); count > 0; --count) define_function();
    for (int count = dice_.between(1, 2); count > 0; --count) declare(false, body);
    append(body, statements(dice_.between(3, 5), 2));
    for (const Known& known : scope_) {
      for (const Lvalue& leaf : known.place.leaves()) keep(body, show(leaf.value()));
    }
    return without_unused_declarations(d_.finish(std::move(body)));
  }

 private:
  struct Known {
    Lvalue place;
    bool writable = true;
    // For a loop's counter, which stays below it.
    int limit = 0;
  };

  void keep(Nodes& nodes, Node node) const {
    if (!uses_any(node, avoided_)) nodes.push_back(std::move(node));
  }

  // A variable whose type is avoided is defined, but never used.
  void declare(bool global, Nodes& body) {
    const Shape shape = random_shape(dice_, sorts_, 6);
    const Lvalue place = global ? d_.global(shape) : d_.local(shape, function_);
    Nodes settings;
    if (!global && function_ == nullptr && d_.features.late_definitions && dice_.one_in(2)) {
      if (!avoided_.contains("a definition among statements")) body.push_back(d_.define_late());
    } else if (std::optional<Node> value = initial_value(shape, global)) {
      d_.initialise(std::move(*value), global, function_);
      return scope_.push_back({place});
    }
    for (const Lvalue& leaf : place.leaves())
      settings.push_back(assign(leaf, constant(leaf.shape.sort)));
    if (uses_any(list("", settings), avoided_)) return;
    append(body, std::move(settings));
    scope_.push_back({place});
  }

  std::optional<Node> initial_value(const Shape& shape, bool global) {
    const bool can =
        shape.is_simple() ? d_.features.initialisers : d_.features.array_literals && is_row(shape);
    if (!can || dice_.one_in(2)) return std::nullopt;
    Node value = shape.is_simple() ? constant(shape.sort) : constants(shape);
    const std::string feature = fmt::format(
        "initial {} of {}", shape.is_simple() ? "values" : "lists", global ? "globals" : "locals");
    return uses_any(value, avoided_) || avoided_.contains(feature) ? std::nullopt
                                                                   : std::optional(value);
  }

  static bool is_row(const Shape& shape) { return shape.is_array() && shape.part(0).is_simple(); }

  Node constants(const Shape& row) {
    Nodes elements(static_cast<std::size_t>(row.length));
    for (Node& element : elements) element = constant(row.part(0).sort);
    return array_literal(std::move(elements));
  }

  void define_function() {
    std::vector<std::string> parameters(static_cast<std::size_t>(dice_.between(0, 3)));
    for (std::string& sort : parameters) sort = dice_.pick(sorts_);
    Function function = d_.function(dice_.one_in(3) ? "" : dice_.pick(sorts_), parameters);
    if (d_.features.reference_parameters && function.result.empty() &&
        !avoided_.contains("parameters by reference")) {
      for (Lvalue& parameter : function.parameters) parameter.by_reference = dice_.one_in(2);
    }
    const std::vector<Known> outer = scope_;
    function_ = &function;
    for (Known& known : scope_) known.writable = function.result.empty();
    for (const Lvalue& parameter : function.parameters) scope_.push_back({parameter});
    Nodes body;
    if (dice_.one_in(2)) declare(false, body);
    append(body, statements(dice_.between(1, 2), 1));
    if (!function.result.empty()) body.push_back(give(function, fitting(function.result, 2)));
    d_.define(function, std::move(body));
    function_ = nullptr;
    scope_ = outer;
    functions_.push_back(std::move(function));
  }

  Nodes statements(int count, int depth) {
    Nodes all;
    while (count-- > 0) {
      Node made = avoiding(avoided_, [&] { return list("", statement(depth)); });
      if (!uses_any(made, avoided_)) append(all, std::move(made.parts));
    }
    return all;
  }

  // Some compilers take no empty block.
  Nodes block(int depth) {
    Nodes body = statements(dice_.between(1, 2), depth - 1);
    if (body.empty()) body.push_back(is_pure() ? leave() : show(number(0)));
    return body;
  }

  bool is_pure() const { return function_ != nullptr && !function_->result.empty(); }
  Node leave() { return give(*function_, fitting(function_->result, 1)); }

  Nodes statement(int depth) {
    const std::string sort = dice_.pick(sorts_);
    const std::optional<Lvalue> target = place(sort, true, 1);
    if (!constructs_.empty() && depth >= 0 && dice_.one_in(3))
      return construct_statement(*dice_.pick(constructs_), depth);
    if (Nodes added = feature_statement(target); !added.empty()) return added;
    switch (dice_.between(depth > 0 ? 0 : 4, 10)) {
      case 0: return {d_.when(truth(2), block(depth))};
      case 1: return {d_.when(truth(2), block(depth), block(depth))};
      case 2: return counted_loop(depth);
      case 3:
        if (is_pure()) return {d_.when(truth(1), {leave()})};
        if (!target || sort == truth_sort) break;
        // The program is given no input.
        return {d_.when(binary(number(1), "<", number(0)), {d_.read({*target}, "")})};
      case 4:
      case 5:
        if (functions_.empty() || is_pure()) break;
        return invocation(dice_.pick(functions_));
      case 6:
      case 7:
        if (!is_pure()) return {show(expression(sort, 3))};
        break;
      default: break;
    }
    if (target) return {assign(*target, fitting(sort, 3))};
    return {};
  }

  // Nothing if there is no variable to pass by reference.
  Nodes invocation(const Function& function) {
    Nodes all;
    for (const Lvalue& each : function.parameters) {
      const std::optional<Lvalue> known =
          each.by_reference ? place(each.shape.sort, true, 0) : std::nullopt;
      if (each.by_reference && !known) return {};
      all.push_back(known ? known->node : fitting(each.shape.sort, 1));
    }
    return {invoke(function, std::move(all))};
  }

  // Nothing, more often than not.
  Nodes feature_statement(const std::optional<Lvalue>& target) {
    const Features& has = d_.features;
    if (has.implicit_boolean && !is_pure() && dice_.one_in(6)) return {show(truth(1))};
    if (has.multiple_assignment && target && dice_.one_in(4)) {
      // It is new, so that neither target depends on the other.
      const Lvalue other = d_.local(target->shape, function_);
      const std::string& sort = other.shape.sort;
      Nodes made = {dice_.one_in(2)
                        ? assign_chained({other, *target}, fitting(sort, 2))
                        : assign_together({other, *target}, {fitting(sort, 2), fitting(sort, 2)})};
      if (!is_pure()) made.push_back(show(other.value()));
      return made;
    }
    if (has.struct_assignment && !is_pure() && dice_.one_in(8)) {
      const std::vector<Lvalue> pair =
          d_.twins(record_of({simple(dice_.pick(sorts_)), simple(dice_.pick(sorts_))}));
      Nodes made;
      for (const Lvalue& field : pair[0].leaves())
        made.push_back(assign(field, fitting(field.shape.sort, 1)));
      made.push_back(assign(pair[1], pair[0].node));
      for (const Lvalue& field : pair[1].leaves()) made.push_back(show(field.value()));
      return made;
    }
    if (scope_.empty() || !(has.array_literals || has.char_arrays)) return {};
    const Known known = dice_.pick(scope_);
    const Shape& shape = known.place.shape;
    if (!is_row(shape)) return {};
    if (has.char_arrays && shape.part(0).sort == char_sort && !is_pure())
      return {show(known.place.node)};
    return has.array_literals && known.writable ? Nodes{assign(known.place, constants(shape))}
                                                : Nodes();
  }

  // An example, on variables of its own and with random statements in its bodies; or else the
  // pattern, filled at random. An expression stands alone, as it may have effects.
  Nodes construct_statement(const Construct& construct, int depth) {
    if (is_pure() &&
        (construct.is_expression() || has_input_or_output(construct) || dice_.one_in(2)))
      return {};
    const std::vector<Example> examples =
        is_pure() ? std::vector<Example>() : examples_of(construct, syllabus_);
    if (!examples.empty() && (jumps_back(construct) || dice_.one_in(3))) {
      Example::Variables variables;
      for (const std::string& sort : Example::sorts())
        variables.push_back(d_.local(simple(sort), function_));
      return dice_.pick(examples).shown(d_, variables, [&] { return statements(1, depth - 1); });
    }
    if (jumps_back(construct)) return {};
    const std::optional<Node> use =
        filled(construct, dice_.pick(generic_sorts(construct, d_.features)), depth);
    if (!use) return {};
    return {construct.is_expression() ? show(*use) : *use};
  }

  // Nothing if there is no variable for one of its holes.
  std::optional<Node> filled(const Construct& construct, const std::string& generic, int depth) {
    bool is_whole = true;
    int literals = 0;
    Node use =
        use_of(construct, dice_.pick(sample_matches(construct.pattern)), generic, d_,
               [&](const Hole& hole, std::uint32_t) {
                 if (hole.sort == Sort::literal) return number(literals += dice_.between(1, 3));
                 const std::string sort = sort_for(hole.sort, generic);
                 if (hole.sort == Sort::block || hole.sort == Sort::statements)
                   return list("\n", block(depth));
                 if (is_expression(hole.sort) && !hole.is_lvalue)
                   return expression(sort, depth - 1);
                 const std::optional<Lvalue> target = place(
                     sort == truth_sort && !d_.features.has_booleans() ? int_sort : sort, true, 0);
                 is_whole = is_whole && target;
                 if (hole.is_lvalue) return target ? target->node : Node();
                 return list("\n", {target ? assign(*target, expression(sort, 1)) : Node()});
               });
    return is_whole ? std::optional(use) : std::nullopt;
  }

  std::optional<Node> construct_expression(const std::string& sort, int depth) {
    if (constructs_.empty() || depth <= 0 || !dice_.one_in(3)) return std::nullopt;
    const Construct& construct = *dice_.pick(constructs_);
    const auto& holes = construct.pattern.holes;
    const std::string generic = dice_.pick(generic_sorts(construct, d_.features));
    if (!construct.is_expression() || !drills::is_pure(construct) || jumps_back(construct) ||
        sort_for(construct.type, generic) != sort ||
        std::any_of(holes.begin(), holes.end(),
                    [](const Hole& hole) { return is_statement(hole.sort); })) {
      return std::nullopt;
    }
    return filled(construct, generic, depth);
  }

  Nodes counted_loop(int depth) {
    const Lvalue counter = d_.local(simple(int_sort), function_);
    const int limit = dice_.between(1, 3);
    scope_.push_back({counter, false, limit});
    Nodes body = block(depth);
    scope_.pop_back();
    return d_.count(counter, dice_.pick({"<", "!="}), limit, std::move(body));
  }

  Node show(Node value) {
    if (value.sort == truth_sort && !d_.features.has_booleans()) value = as_int(std::move(value));
    const auto ending = [&] {
      return dice_.one_in(3) ? TokenKind::kw_println : TokenKind::kw_printsp;
    };
    Node spaced =
        d_.has_endings() ? d_.write_all({value}, ending()) : d_.write_all({value, character(' ')});
    return uses_any(spaced, avoided_) ? d_.write(std::move(value)) : spaced;
  }

  Node constant(const std::string& sort) {
    return sort == int_sort && !dice_.one_in(4) ? number(dice_.between(0, 20))
                                                : sample(sort, dice_.between(0, 25));
  }

  std::optional<Lvalue> place(const std::string& sort, bool to_write, int depth) {
    for (int tried = 0; tried < 6 && !scope_.empty(); ++tried) {
      const Known known = dice_.pick(scope_);
      if (to_write && !known.writable) continue;
      Lvalue part = known.place;
      while (!part.shape.is_simple()) {
        const int width = part.shape.width();
        part =
            part.shape.is_array() ? part[index(width, depth)] : part[dice_.between(0, width - 1)];
      }
      if (part.shape.sort == sort) return part;
    }
    return std::nullopt;
  }

  Node index(int length, int depth) {
    for (const Known& known : scope_) {
      if (known.limit > 0 && known.limit <= length && dice_.one_in(2)) return known.place.value();
    }
    if (depth <= 0 || !dice_.one_in(4)) return number(dice_.between(0, length - 1));
    const Node n = number(length);
    return binary(binary(binary(expression(int_sort, depth - 1), "%", n), "+", n), "%", n);
  }

  Nodes arguments(const Function& function, int depth) {
    Nodes all;
    for (const Lvalue& each : function.parameters) {
      all.push_back(fitting(each.shape.sort, depth - 1));
    }
    return all;
  }

  // Of the sort, or of one that widens to it.
  Node fitting(const std::string& sort, int depth) {
    const bool may_widen =
        d_.features.widening && (sort == int_sort || sort == real_sort) && dice_.one_in(4);
    const char* narrower = sort == real_sort && dice_.one_in(2) ? "int" : "char";
    return expression(may_widen && (d_.syntax.rules.chars_take_operators || narrower != char_sort)
                          ? narrower
                          : sort,
                      depth);
  }

  Node expression(const std::string& sort, int depth) {
    if (sort == truth_sort) return truth(depth);
    Node made = avoiding(avoided_, [&] { return any_expression(sort, depth); });
    return uses_any(made, avoided_) ? constant(sort) : made;
  }

  Node any_expression(const std::string& sort, int depth) {
    if (std::optional<Node> use = construct_expression(sort, depth)) return std::move(*use);
    const int choice = depth <= 0 ? dice_.between(0, 2) : dice_.between(1, 9);
    if (choice == 0) return constant(sort);
    if (choice <= 2) {
      const std::optional<Lvalue> source = place(sort, false, depth);
      return source ? source->value() : constant(sort);
    }
    if (choice <= 4 && !functions_.empty()) {
      const Function function = dice_.pick(functions_);
      if (function.result == sort) return call(function, arguments(function, depth));
    }
    if (sort == char_sort) {
      // From 'A' to 'Y'.
      const Node offset = binary(expression(int_sort, depth - 1), "%", number(13));
      return d_.cast(sort, binary(offset, "+", number('M')));
    }
    return sort == int_sort ? int_operation(depth - 1) : real_operation(depth - 1);
  }

  Node int_operation(int depth) {
    switch (dice_.between(0, 9)) {
      case 0: return d_.cast(int_sort, expression(char_sort, depth));
      case 1: return d_.cast(int_sort, expression(real_sort, 0));
      case 2: return minus(fitting(int_sort, depth));
      case 3:
        if (d_.features.has_booleans()) break;
        return as_int(truth(depth));
      case 4:
      case 5:
        return binary(expression(int_sort, depth), dice_.pick({"/", "%"}),
                      number(dice_.between(2, 9)));
      case 6:
        if (!d_.syntax.rules.chars_take_operators) break;
        return binary(expression(char_sort, depth), dice_.pick({"+", "-"}),
                      expression(char_sort, depth));
      default: break;
    }
    return binary(expression(int_sort, depth), dice_.pick({"+", "-", "*"}),
                  fitting(int_sort, depth));
  }

  // Factors are literals, so that no value grows infinite.
  Node real_operation(int depth) {
    switch (dice_.between(0, 5)) {
      case 0: return d_.cast(real_sort, expression(dice_.pick({int_sort, char_sort}), depth));
      case 1: return minus(expression(real_sort, depth));
      case 2: return binary(fitting(real_sort, depth), "/", constant(real_sort));
      case 3: return binary(fitting(real_sort, depth), "*", literal(real_sort, "0.75"));
      default:
        return binary(expression(real_sort, depth), dice_.pick({"+", "-"}),
                      fitting(real_sort, depth));
    }
  }

  Node stored_truth(int depth) {
    for (const Function& function : functions_) {
      if (function.result == truth_sort && depth > 0 && dice_.one_in(2))
        return call(function, arguments(function, depth));
    }
    const std::optional<Lvalue> source = place(truth_sort, false, depth);
    return source ? source->value() : constant(truth_sort);
  }

  Node truth(int depth) {
    return avoiding(avoided_, [&] {
      const int choice = dice_.between(depth > 0 ? 0 : 3, 7);
      if (choice == 0) return negation(truth(depth - 1));
      if (choice <= 2) return binary(truth(depth - 1), choice == 1 ? "&&" : "||", truth(depth - 1));
      if (std::optional<Node> use = construct_expression(truth_sort, depth)) return std::move(*use);
      if (choice == 3 && !d_.features.has_booleans())
        return as_truth(expression(int_sort, depth - 1));
      if (choice <= 4 && d_.features.boolean) return stored_truth(depth);
      std::string sort = dice_.pick(sorts_);
      if (sort == truth_sort || (sort == char_sort && !d_.syntax.rules.chars_take_operators))
        sort = int_sort;
      return binary(expression(sort, depth - 1), dice_.pick({"<", "<=", ">", ">=", "==", "!="}),
                    fitting(sort, depth - 1));
    });
  }

  const OviedoSyllabus& syllabus_;
  Draft d_;
  std::vector<std::string> sorts_ = {int_sort, int_sort, char_sort, real_sort};
  std::vector<const Construct*> constructs_;
  Dice& dice_;
  const FeatureSet& avoided_;
  std::vector<Known> scope_;
  std::vector<Function> functions_;
  // The one being defined, unless that is main.
  Function* function_ = nullptr;
};

}  // namespace

Test OviedoSyllabus::random_test(Dice& dice, const FeatureSet& avoided) const {
  // Only a run can tell whether a construct is safe with the values that it gets.
  constexpr int tries = 5;
  for (int tried = 0; tried < tries && !course_.constructs.empty(); ++tried) {
    Test test = RandomTest(*this, dice, avoided, true).make();
    if (runs_cleanly(test)) return test;
  }
  return RandomTest(*this, dice, avoided, false).make();
}

}  // namespace pauta::oviedo::drills
