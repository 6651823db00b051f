// Random checks in C--, Python-- and dlp. Every variable is set before anything else runs, divisors
// are literals, loops count, and a function with a result has no effects, so the order in which
// operands are evaluated can't show.
#include <algorithm>

#include "lab/generate/oviedo_syllabus.h"

namespace pauta::lab::oviedo_checks {
namespace {

const std::vector<std::string> random_sorts = {int_sort, int_sort, char_sort, real_sort};

class RandomCheck {
 public:
  RandomCheck(Course course, Dice& dice, const FeatureSet& avoided)
      : course_(course), d_(course), dice_(dice), avoided_(avoided) {}

  Check make() {
    Nodes body;
    for (int count = dice_.between(1, 2); count > 0; --count) declare(true, body);
    for (int count = dice_.between(0, 2); count > 0; --count) define_function();
    for (int count = dice_.between(1, 2); count > 0; --count) declare(false, body);
    append(body, statements(dice_.between(3, 5), 2));
    for (const Known& known : scope_) {
      for (const Place& leaf : known.place.leaves()) keep(body, show(leaf.value()));
    }
    return without_unused_declarations(d_.finish(std::move(body)));
  }

 private:
  struct Known {
    Place place;
    bool writable = true;
    // For a loop's counter, which stays below it.
    int limit = 0;
  };

  void keep(Nodes& nodes, Node node) const {
    if (!uses_any(node, avoided_)) nodes.push_back(std::move(node));
  }

  // A variable whose type is avoided is defined, but never used.
  void declare(bool global, Nodes& body) {
    const Shape shape = random_shape(dice_, random_sorts, 6);
    const Place place = global ? d_.global(shape) : d_.local(shape, function_);
    Nodes settings;
    for (const Place& leaf : place.leaves())
      settings.push_back(assign(leaf, constant(leaf.shape.sort)));
    if (uses_any(list("", settings), avoided_)) return;
    append(body, std::move(settings));
    scope_.push_back({place});
  }

  void define_function() {
    std::vector<std::string> parameters(static_cast<std::size_t>(dice_.between(0, 3)));
    for (std::string& sort : parameters) sort = dice_.pick(random_sorts);
    Function function = d_.function(dice_.one_in(3) ? "" : dice_.pick(random_sorts), parameters);
    const std::vector<Known> outer = scope_;
    function_ = &function;
    for (Known& known : scope_) known.writable = function.result.empty();
    for (const Place& parameter : function.parameters) scope_.push_back({parameter});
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
    const std::string sort = dice_.pick(random_sorts);
    const std::optional<Place> target = place(sort, true, 1);
    switch (dice_.between(depth > 0 ? 0 : 4, 10)) {
      case 0: return {d_.when(truth(2), block(depth))};
      case 1: return {d_.when(truth(2), block(depth), block(depth))};
      case 2: return counted_loop(depth);
      case 3:
        if (is_pure()) return {d_.when(truth(1), {leave()})};
        if (!target) break;
        // The program is given no input.
        return {d_.when(binary(number(1), "<", number(0)), {d_.read({*target}, "")})};
      case 4:
      case 5:
        if (functions_.empty() || is_pure()) break;
        return {invocation(dice_.pick(functions_))};
      case 6:
      case 7:
        if (!is_pure()) return {show(expression(sort, 3))};
        break;
      default: break;
    }
    if (target) return {assign(*target, fitting(sort, 3))};
    return {};
  }

  Node invocation(const Function& function) { return invoke(function, arguments(function, 2)); }

  Nodes counted_loop(int depth) {
    const Place counter = d_.local(simple(int_sort), function_);
    const int limit = dice_.between(1, 3);
    scope_.push_back({counter, false, limit});
    Nodes body = block(depth);
    scope_.pop_back();
    return d_.count(counter, dice_.pick({"<", "!="}), limit, std::move(body));
  }

  Node show(Node value) {
    Node spaced = course_.is_dlp() ? d_.write_all({value}, dice_.pick({"sp", "sp", "ln"}))
                                   : d_.write_all({value, character(' ')});
    return uses_any(spaced, avoided_) ? d_.write(std::move(value)) : spaced;
  }

  Node constant(const std::string& sort) {
    return sort == int_sort && !dice_.one_in(4) ? number(dice_.between(0, 20))
                                                : sample(sort, dice_.between(0, 25));
  }

  std::optional<Place> place(const std::string& sort, bool to_write, int depth) {
    for (int tried = 0; tried < 6 && !scope_.empty(); ++tried) {
      const Known known = dice_.pick(scope_);
      if (to_write && !known.writable) continue;
      Place part = known.place;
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
    for (const Place& each : function.parameters)
      all.push_back(fitting(each.shape.sort, depth - 1));
    return all;
  }

  // Of the sort, or of one that widens to it.
  Node fitting(const std::string& sort, int depth) {
    const bool may_widen = course_.widens && sort != char_sort && dice_.one_in(4);
    const char* narrower = sort == real_sort && dice_.one_in(2) ? "int" : "char";
    return expression(may_widen && !(course_.is_dlp() && narrower == char_sort) ? narrower : sort,
                      depth);
  }

  Node expression(const std::string& sort, int depth) {
    Node made = avoiding(avoided_, [&] { return any_expression(sort, depth); });
    return uses_any(made, avoided_) ? constant(sort) : made;
  }

  Node any_expression(const std::string& sort, int depth) {
    const int choice = depth <= 0 ? dice_.between(0, 2) : dice_.between(1, 9);
    if (choice == 0) return constant(sort);
    if (choice <= 2) {
      const std::optional<Place> source = place(sort, false, depth);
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
      case 3: return as_int(truth(depth));
      case 4:
      case 5:
        return binary(expression(int_sort, depth), dice_.pick({"/", "%"}),
                      number(dice_.between(2, 9)));
      case 6:
        if (course_.is_dlp()) break;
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

  Node truth(int depth) {
    return avoiding(avoided_, [&] {
      const int choice = dice_.between(depth > 0 ? 0 : 3, 7);
      if (choice == 0) return negation(truth(depth - 1));
      if (choice <= 2) return binary(truth(depth - 1), choice == 1 ? "&&" : "||", truth(depth - 1));
      if (choice == 3) return as_truth(expression(int_sort, depth - 1));
      std::string sort = dice_.pick(random_sorts);
      if (sort == char_sort && course_.is_dlp()) sort = int_sort;
      return binary(expression(sort, depth - 1), dice_.pick({"<", "<=", ">", ">=", "==", "!="}),
                    fitting(sort, depth - 1));
    });
  }

  Course course_;
  Draft d_;
  Dice& dice_;
  const FeatureSet& avoided_;
  std::vector<Known> scope_;
  std::vector<Function> functions_;
  // The one being defined, unless that is main.
  Function* function_ = nullptr;
};

}  // namespace

Check OviedoSyllabus::random_check(Dice& dice, const FeatureSet& avoided) const {
  return RandomCheck(course_, dice, avoided).make();
}

}  // namespace pauta::lab::oviedo_checks
