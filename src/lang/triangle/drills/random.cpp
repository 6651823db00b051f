// Random tests in Triangle. TAM faults on overflow, so every integer expression is made for a
// bound, and whatever is stored, passed or returned stays within the smallest.
#include "lang/triangle/drills/syllabus.h"

namespace pauta::triangle::drills {
namespace {

const std::vector<std::string> random_sorts = {integer_sort, integer_sort, char_sort, boolean_sort};
constexpr int stored_bound = 130, largest_bound = 32000;

class RandomTest {
 public:
  RandomTest(const Course& course, const std::vector<Seed>& seeds, Dice& dice,
             const FeatureSet& avoided)
      : course_(course), dice_(dice), avoided_(avoided) {
    for (const Seed& seed : seeds) {
      const bool is_wanted = !avoided.contains(seed.construct->name());
      if (is_wanted && !seed.stands_alone && !seed.quick_starts.empty()) seeds_.push_back(&seed);
    }
  }

  Test make() {
    Nodes declarations, body;
    for (int count = dice_.between(1, 2); count > 0; --count) declare_variable(declarations, body);
    const std::vector<Known> variables = scope_;
    if (dice_.one_in(2)) declare_integer_map(declarations);
    for (int count = dice_.between(0, 2); count > 0; --count) declare_routine(declarations, 2);
    if (sometimes("rec")) declare_rec(declarations);
    if (sometimes("private")) declare_private(declarations);
    if (dice_.one_in(3)) declare_nest(declarations, body, dice_.between(2, 6));
    append(body, some_commands(dice_.between(2, 4), 2));
    for (const Known& known : variables) append(body, shown(known.vname));
    return without_unused_declarations(test_of(std::move(declarations), std::move(body)));
  }

 private:
  struct Known {
    Vname vname;
    bool writable = true;
    int level = 0;
  };

  struct Formal {
    enum class Kind { value, variable, function };
    Kind kind = Kind::value;
    Shape shape;
  };

  struct Callee {
    std::string name;
    // Empty for a procedure.
    std::string result;
    std::vector<Formal> formals;

    bool maps_integers() const {
      return result == integer_sort && formals.size() == 1 &&
             formals[0].kind == Formal::Kind::value && formals[0].shape.sort == integer_sort;
    }
  };

  // What is declared while it lasts is forgotten at its end.
  class Block {
   public:
    explicit Block(RandomTest& owner)
        : owner_(owner), names_(owner.scope_.size()), callees_(owner.callees_.size()) {}
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;
    ~Block() {
      owner_.scope_.resize(names_);
      owner_.callees_.resize(callees_);
    }

   private:
    RandomTest& owner_;
    std::size_t names_, callees_;
  };

  bool sometimes(std::string_view feature) { return course_.has(feature) && dice_.one_in(3); }
  const char* trait() const { return level_ == 0 ? "global variables" : "local variables"; }

  Vname declare_variable(Nodes& declarations, Nodes& body) {
    Vname variable;
    Nodes own;
    append(body,
           avoiding(avoided_, [&] {
             own.clear();
             const Shape shape = random_shape(dice_, random_sorts, 6);
             if (sometimes("initialisers")) {
               variable =
                   names_.initialised(own, shape, sample(shape, dice_.between(0, 90)), trait());
               if (!uses_any(own.back(), avoided_)) return commands({});
               own.clear();
             }
             variable = names_.variable(own, shape, trait());
             Nodes settings;
             for (const Vname& part : dice_.one_in(2) ? variable.leaves() : std::vector{variable}) {
               settings.push_back(part.assign(sample(part.shape, dice_.between(0, 90))));
             }
             return commands(std::move(settings));
           }).parts);
    append(declarations, std::move(own));
    scope_.push_back({variable, true, level_});
    return variable;
  }

  void declare_constant(Nodes& declarations, int depth) {
    const Shape shape = random_shape(dice_, random_sorts, 3);
    const Vname constant = names_.constant(declarations, shape, value(shape, depth));
    scope_.push_back({constant, false, level_});
  }

  void declare_routine(Nodes& declarations, int depth) {
    const bool is_function = dice_.one_in(2);
    Callee callee{names_.fresh(is_function ? "f" : "p"),
                  is_function ? dice_.pick(random_sorts) : ""};
    Node declaration;
    ++level_;
    {
      const Block block(*this);
      Nodes formals;
      for (int count = dice_.between(0, 2); count > 0; --count) add_formal(callee, formals);
      const Shape result = simple(callee.result);
      declaration = is_function ? function(callee.name, formals, result, value(result, 2))
                                : procedure(callee.name, formals, some_commands(2, depth - 1));
    }
    --level_;
    if (uses_any(declaration, avoided_)) return;
    declarations.push_back(std::move(declaration));
    callees_.push_back(std::move(callee));
  }

  // The routine that is made second may call the other, and is declared before it.
  void declare_rec(Nodes& declarations) {
    Nodes two;
    declare_routine(two, 1);
    declare_routine(two, 1);
    if (two.size() == 2 && !uses_any(rec_declaration(two[1], two[0]), avoided_)) {
      two = {rec_declaration(two[1], two[0])};
    }
    append(declarations, std::move(two));
  }

  // A routine, with a constant that only it sees.
  void declare_private(Nodes& declarations) {
    const Shape shape = random_shape(dice_, random_sorts, 3);
    Nodes two;
    scope_.push_back(
        {names_.constant(two, shape, sample(shape, dice_.between(0, 90))), false, level_});
    declare_routine(two, 1);
    scope_.pop_back();
    if (two.size() < 2) return;
    Node both = private_declaration(two[0], two[1]);
    uses_any(both, avoided_) ? callees_.pop_back() : declarations.push_back(std::move(both));
  }

  // Procedures within one another, each with a variable for those within it. `body` calls the
  // first.
  void declare_nest(Nodes& declarations, Nodes& body, int levels) {
    const std::string name = names_.fresh("p");
    const Block block(*this);
    Nodes locals, inside;
    ++level_;
    const Vname variable = declare_variable(locals, inside);
    if (dice_.one_in(3)) declare_routine(locals, 1);
    append(inside, some_commands(2, 0));
    if (levels > 1) declare_nest(locals, inside, levels - 1);
    append(inside, shown(variable));
    --level_;
    Node declaration = procedure(name, {}, {let_command(std::move(locals), std::move(inside))});
    Node use = level_ == 0 ? call("", name, {}) : nested_call(name);
    if (uses_any(declaration, avoided_) || uses_any(use, avoided_)) return;
    declarations.push_back(std::move(declaration));
    body.push_back(std::move(use));
  }

  // What routines take as their `func` parameters.
  void declare_integer_map(Nodes& declarations) {
    Nodes formals;
    const Shape shape = simple(integer_sort);
    const Node rest = binary(number(100), "-", names_.formal(formals, shape, false).fetch());
    const std::string name = names_.fresh("f");
    Node declaration = function(name, formals, shape, binary(rest, "/", number(2)));
    if (uses_any(declaration, avoided_)) return;
    declarations.push_back(std::move(declaration));
    callees_.push_back({name, integer_sort, {{Formal::Kind::value, shape}}});
  }

  void add_formal(Callee& callee, Nodes& formals) {
    if (dice_.one_in(3) && integer_map()) {
      const std::string name = names_.fresh("f");
      formals.push_back(text("func " + name + "(n: Integer): Integer"));
      callee.formals.push_back({Formal::Kind::function});
      callees_.push_back({name, integer_sort, {{Formal::Kind::value, simple(integer_sort)}}});
      return;
    }
    const bool by_reference = dice_.one_in(3);
    const Shape shape = dice_.one_in(3) ? dice_.pick(scope_).vname.shape : simple(integer_sort);
    callee.formals.push_back({by_reference ? Formal::Kind::variable : Formal::Kind::value, shape});
    scope_.push_back({names_.formal(formals, shape, by_reference), by_reference, level_});
  }

  std::optional<std::string> integer_map() const {
    for (auto callee = callees_.rbegin(); callee != callees_.rend(); ++callee) {
      if (callee->maps_integers()) return callee->name;
    }
    return std::nullopt;
  }

  Nodes shown(const Vname& whole) const {
    Nodes body;
    for (const Vname& leaf : whole.leaves()) {
      if (Node line = show(leaf.fetch()); !uses_any(line, avoided_))
        body.push_back(std::move(line));
    }
    if (Node end = standard_call("", "puteol", {}); !uses_any(end, avoided_)) body.push_back(end);
    return body;
  }

  Nodes some_commands(int count, int depth) {
    Nodes all;
    while (count-- > 0) {
      Node made = avoiding(avoided_, [&] { return command(depth); });
      if (!uses_any(made, avoided_)) all.push_back(std::move(made));
    }
    return all;
  }

  Node command(int depth) {
    if (depth > 0 && !seeds_.empty() && dice_.one_in(3)) return construct_use(depth);
    const int choice = dice_.between(depth > 0 ? 0 : 4, 9);
    if (choice == 0) {
      return if_command(expression(boolean_sort, 2), some_commands(1, depth - 1),
                        some_commands(dice_.between(0, 1), depth - 1));
    }
    if (choice == 1) return counted_loop(depth);
    if (choice <= 3) return inner_block(depth);
    if (choice <= 6) {
      if (std::optional<Node> made = any_call("", 2)) return *made;
    }
    const std::string sort = dice_.pick(random_sorts);
    const Shape shape = dice_.one_in(4) ? dice_.pick(scope_).vname.shape : simple(sort);
    const std::optional<Vname> target = vname(shape, true, 1);
    if (target && choice <= 8) return target->assign(value(shape, 2));
    return show(sort == integer_sort ? integer(2, largest_bound) : expression(sort, 2));
  }

  Node inner_block(int depth) {
    const Block block(*this);
    Nodes declarations, body;
    if (dice_.one_in(2)) declare_constant(declarations, 1);
    const Vname variable = declare_variable(declarations, body);
    if (dice_.one_in(2)) declare_routine(declarations, depth);
    append(body, some_commands(2, depth - 1));
    append(body, shown(variable));
    return let_command(std::move(declarations), std::move(body));
  }

  Node counted_loop(int depth) {
    const Block block(*this);
    Nodes declarations;
    const Vname counter = names_.variable(declarations, simple(integer_sort), trait());
    scope_.push_back({counter, false, level_});
    const LoopKind kind{sometimes("end-closed"), sometimes("end-closed")};
    const std::string op = kind.is_until ? dice_.pick({">=", "="}) : dice_.pick({"<", "\\="});
    const int times = dice_.between(1, 3);
    return let_command(declarations,
                       counting(counter, op, times, some_commands(2, depth - 1), kind));
  }

  // The use has variables of its own, which the commands that are added to its bodies don't see. So
  // it runs just as it did when the seed was tried.
  Node construct_use(int depth) {
    const Seed& seed = *dice_.pick(seeds_);
    Nodes declarations;
    Setting setting{
        {}, [&](const Shape& shape) { return names_.variable(declarations, shape, trait()); }};
    while (setting.variables.size() < usual_start.size()) {
      setting.variables.push_back(setting.declare(simple(integer_sort)));
    }
    setting.addition = [&](const std::vector<Vname>& bound) {
      Nodes more = some_commands(dice_.between(0, 1), depth - 1);
      for (const Vname& name : bound) more.push_back(show(name.fetch()));
      return more;
    };
    Nodes body = grown(seed, dice_.pick(seed.quick_starts), setting);
    // A `let` needs a declaration that is used.
    const Vname last = setting.declare(simple(integer_sort));
    append(body, {last.assign(expression(integer_sort, 1)), show(last.fetch())});
    return let_command(std::move(declarations), std::move(body));
  }

  std::optional<Vname> vname(const Shape& shape, bool to_write, int depth) {
    const std::string wanted = type_text(shape);
    for (int tried = 0; tried < 6; ++tried) {
      const Known known = dice_.pick(scope_);
      if (to_write && !known.writable) continue;
      Vname part = known.vname;
      if (known.level > 0 && known.level < level_) part = part.seen_from(level_ - known.level);
      while (!part.shape.is_simple() && type_text(part.shape) != wanted) {
        const int width = part.shape.width();
        const bool computed = part.shape.is_array() && depth > 0 && dice_.one_in(2);
        part = computed ? part[index(width, depth - 1)] : part[dice_.between(0, width - 1)];
      }
      if (type_text(part.shape) == wanted) return part;
    }
    return std::nullopt;
  }

  Node index(int length, int depth) {
    const Node positive = binary(expression(integer_sort, depth), "+", number(stored_bound));
    return binary(positive, "//", number(length));
  }

  std::optional<Node> any_call(const std::string& result, int depth) {
    if (callees_.empty()) return std::nullopt;
    const Callee callee = dice_.pick(callees_);
    if (callee.result != result) return std::nullopt;
    Nodes actuals;
    for (const Formal& formal : callee.formals) {
      if (formal.kind == Formal::Kind::value) {
        actuals.push_back(value(formal.shape, depth - 1));
      } else if (formal.kind == Formal::Kind::function) {
        actuals.push_back(pass_routine("func", integer_map().value_or(""), "declared"));
      } else if (const std::optional<Vname> variable = vname(formal.shape, true, depth - 1)) {
        actuals.push_back(variable->pass());
      } else {
        return std::nullopt;
      }
    }
    return call(result, callee.name, std::move(actuals));
  }

  Node value(const Shape& shape, int depth) {
    if (shape.is_simple()) return expression(shape.sort, depth);
    const std::optional<Vname> whole = vname(shape, false, depth);
    if (whole && dice_.one_in(2)) return whole->fetch();
    Nodes parts;
    for (int i = 0; i < shape.width(); ++i) parts.push_back(value(shape.part(i), depth - 1));
    return aggregate(shape, std::move(parts));
  }

  Node expression(const std::string& sort, int depth) {
    Node made = avoiding(avoided_, [&] { return any_expression(sort, depth); });
    return uses_any(made, avoided_) ? sample(simple(sort), dice_.between(0, 90)) : made;
  }

  Node any_expression(const std::string& sort, int depth) {
    const int choice = dice_.between(0, depth > 0 ? 11 : 3);
    if (choice <= 3) {
      const std::optional<Vname> source = vname(simple(sort), false, depth);
      return source && choice > 0 ? source->fetch() : sample(simple(sort), dice_.between(0, 90));
    }
    if (choice == 4) {
      return if_expression(expression(boolean_sort, depth - 1), expression(sort, depth - 1),
                           expression(sort, depth - 1));
    }
    if (choice == 5) {
      const Block block(*this);
      Nodes declarations;
      declare_constant(declarations, depth - 1);
      return let_expression(declarations, expression(sort, depth - 1));
    }
    if (choice <= 8) {
      if (std::optional<Node> made = any_call(sort, depth)) return *made;
    }
    if (sort == boolean_sort) return truth(depth - 1);
    if (sort == char_sort)
      return standard_call(sort, "chr", {binary(index(26, depth - 1), "+", number('A'))});
    if (choice == 9) return standard_call(sort, "ord", {expression(char_sort, depth - 1)});
    return binary(integer(depth, largest_bound), "//", number(dice_.between(7, stored_bound)));
  }

  Node integer(int depth, int bound) {
    if (depth <= 0 || bound < 2 * stored_bound) return expression(integer_sort, depth - 1);
    return avoiding(avoided_, [&] {
      const int choice = dice_.between(0, 4);
      if (choice == 0) return binary(integer(depth - 1, bound - 1), "+", number(1));
      if (choice == 1) return binary(integer(depth - 1, bound), "/", number(dice_.between(2, 9)));
      if (choice == 2 && bound >= stored_bound * stored_bound) {
        return binary(expression(integer_sort, depth - 1), "*",
                      expression(integer_sort, depth - 1));
      }
      return binary(integer(depth - 1, bound / 2), dice_.pick({"+", "-"}),
                    integer(depth - 1, bound / 2));
    });
  }

  Node truth(int depth) {
    const Shape shape = dice_.pick(scope_).vname.shape;
    switch (dice_.between(0, 4)) {
      case 0: return negation(expression(boolean_sort, depth));
      case 1:
        return binary(expression(boolean_sort, depth), dice_.pick({"/\\", "\\/"}),
                      expression(boolean_sort, depth));
      case 2: return binary(value(shape, depth), dice_.pick({"=", "\\="}), value(shape, depth));
      default:
        return binary(integer(depth, largest_bound), dice_.pick({"<", "<=", ">", ">=", "="}),
                      expression(integer_sort, depth));
    }
  }

  const Course& course_;
  std::vector<const Seed*> seeds_;
  Dice& dice_;
  const FeatureSet& avoided_;
  Names names_;
  std::vector<Known> scope_;
  std::vector<Callee> callees_;
  // How many routines are around the place being made.
  int level_ = 0;
};

}  // namespace

Test TriangleSyllabus::random_test(Dice& dice, const FeatureSet& avoided) const {
  constexpr int tries = 10;
  for (int tried = 0; tried < tries; ++tried) {
    Test test = RandomTest(course_, constructs_.seeds(), dice, avoided).make();
    // Loops within loops may take too long, and a construct may give any text a new meaning.
    if (course_.constructs.empty() || is_safe(test)) return test;
  }
  return test_of({}, {show(number(dice.between(0, stored_bound)))});
}

}  // namespace pauta::triangle::drills
