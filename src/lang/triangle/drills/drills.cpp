// The fixed tests of Triangle. Each brings in as little as it can, so that the first to fail
// points at its own feature.
#include <functional>
#include <utility>

#include "lang/triangle/drills/syllabus.h"

namespace pauta::triangle::drills {
namespace {

class Drills {
 public:
  Tests basics() {
    add({show(number(7))});
    add({show(sample(letter_, 0))});
    add({show(number(1)), standard_call("", "puteol", {})});
    add(filled({global(integer_), global(letter_)}));
    for (const char* op : {"+", "-", "*", "/", "//"})
      add({show(binary(number(17), op, number(5)))});
    add({show(binary(number(17), "+", number(1)))});
    add({show(yes_), show(no_)});
    return std::move(tests_);
  }

  Tests drills() {
    operators();
    control();
    blocks();
    structures();
    routines();
    var_parameters();
    nesting();
    closures();
    standard_routines();
    literals();
    operands();
    empty_bodies();
    positions();
    namesakes();
    return std::move(tests_);
  }

 private:
  void add(Nodes body) { tests_.push_back(test_of(std::exchange(outer_, {}), std::move(body))); }
  void add(const Feature& feature, Nodes body) {
    for (Node& command : body) command = with(feature, std::move(command));
    add(std::move(body));
  }

  Vname global(const Shape& shape) { return names_.variable(outer_, shape); }
  static Node mark(int which) { return show(number(which)); }

  static Nodes shown(const Vname& whole, Nodes before = {}) {
    for (const Vname& leaf : whole.leaves()) before.push_back(show(leaf.fetch()));
    return before;
  }

  // Sets every part before it writes any, so that an overlap shows.
  static Nodes filled(const std::vector<Vname>& variables) {
    Nodes body;
    for (const Vname& whole : variables) {
      for (const Vname& leaf : whole.leaves()) {
        body.push_back(leaf.assign(sample(leaf.shape, static_cast<int>(body.size()))));
      }
    }
    for (const Vname& whole : variables) body = shown(whole, std::move(body));
    return body;
  }

  std::string declare_procedure(Nodes formals, Nodes body) {
    std::string name = names_.fresh("p");
    outer_.push_back(procedure(name, std::move(formals), std::move(body)));
    return name;
  }

  std::string declare_function(Nodes formals, const Shape& result, Node body) {
    std::string name = names_.fresh("f");
    outer_.push_back(function(name, std::move(formals), result, std::move(body)));
    return name;
  }

  void operators() {
    for (const char* op : {"<", "<=", ">", ">=", "=", "\\="}) {
      const auto against = [&](int left) { return show(binary(number(left), op, number(3))); };
      add({against(2), against(3), against(4)});
    }
    add({show(negation(yes_)), show(negation(no_))});
    for (const char* op : {"/\\", "\\/"}) {
      add({show(binary(yes_, op, yes_)), show(binary(yes_, op, no_)), show(binary(no_, op, yes_)),
           show(binary(no_, op, no_))});
    }
    Node chain = binary(binary(number(2), "+", number(3)), "*", number(4));
    chain.parts[0].compound = false;
    add({"evaluate[[BinaryExpression]]", "operators from left to right"}, {show(chain)});
    add({show(if_expression(yes_, number(3), number(4))),
         show(if_expression(no_, number(3), number(4)))});
  }

  void control() {
    add({"execute[[IfCommand]]", "nested ifs"},
        {if_command(yes_, {if_command(no_, {mark(1)}, {mark(2)}), mark(3)}, {mark(4)})});
    for (const char* op : {"<", "\\="}) {
      for (const int times : {3, 0}) {
        const Vname i = global(integer_);
        add(counting(i, op, times, {show(i.fetch())}));
      }
    }
  }

  void blocks() {
    add({show(names_.constant(outer_, integer_, number(6)).fetch())});
    add({show(names_.constant(outer_, integer_, binary(number(6), "+", number(2))).fetch())});
    // The second block's variable is misplaced if the first is not popped.
    Nodes first, second;
    const Vname a = names_.variable(first, integer_), b = names_.variable(second, letter_);
    add({let_command(first, filled({a})), let_command(second, filled({b}))});
    Nodes inner;
    const Vname c = names_.constant(inner, integer_, binary(number(6), "+", number(2)));
    add({show(binary(number(50), "-", let_expression(inner, binary(c.fetch(), "+", number(3)))))});
  }

  void structures() {
    const Shape row = array_of(3, integer_), pair = record_of({integer_, letter_});
    for (const Shape& shape : {row, pair}) add(filled({global(shape), global(integer_)}));
    for (const Shape& shape : {row, pair}) {
      const Vname from = global(shape), to = global(shape);
      Nodes body = filled({from});
      body.push_back(to.assign(from.fetch()));
      add(shown(to, std::move(body)));
      const Vname whole = global(shape);
      add(shown(whole, {whole.assign(sample(shape, 1))}));
    }
    for (const char* op : {"=", "\\="}) {
      const Node one = aggregate(row, {number(2), number(3), number(4)});
      add({show(binary(one, op, one)),
           show(binary(one, op, aggregate(row, {number(5), number(3), number(4)})))});
    }
    for (const Shape& shape : {row, array_of(2, pair)}) {
      const Vname array = global(shape), i = global(integer_);
      const Vname element = array[i.fetch()].leaves().back(), same = array[1].leaves().back();
      add({i.assign(number(1)), element.assign(sample(same.shape, 5)), show(same.fetch()),
           same.assign(sample(same.shape, 6)), show(element.fetch())});
    }
    // A compiler may lose count of the frame over such a name, which only a later `let` shows.
    Nodes later;
    const Vname grid = global(array_of(2, row)), i = global(integer_);
    const Vname x = names_.variable(later, integer_);
    add({i.assign(number(1)), grid[1][1].assign(number(5)),
         i.assign(grid[i.fetch()][i.fetch()].fetch()),
         let_command(later, {x.assign(number(7)), show(binary(i.fetch(), "+", x.fetch()))})});
    const Vname target = global(array_of(2, row)), j = global(integer_);
    add({j.assign(number(1)), target[j.fetch()][j.fetch()].assign(number(5)),
         show(target[1][1].fetch())});
    Nodes inner;
    const Vname c = names_.constant(inner, integer_, binary(number(6), "+", number(2)));
    const Vname result = global(pair);
    add(shown(
        result,
        {result.assign(let_expression(
            inner, aggregate(pair, {binary(c.fetch(), "+", number(3)), sample(letter_, 0)})))}));
  }

  void routines() {
    add({call("", declare_procedure({}, {mark(1)}), {}), mark(2)});
    for (const std::vector<Shape>& shapes :
         {std::vector{integer_}, {integer_, letter_}, {array_of(2, integer_), integer_}}) {
      Nodes formals, body, actuals;
      for (const Shape& shape : shapes) {
        body = shown(names_.formal(formals, shape, false), std::move(body));
        actuals.push_back(sample(shape, static_cast<int>(actuals.size())));
      }
      add({call("", declare_procedure(formals, body), actuals), mark(2)});
    }
    Nodes locals;
    const Vname local = names_.variable(locals, integer_, "local variables");
    add({call("", declare_procedure({}, {let_command(locals, filled({local}))}), {})});

    add({show(call(integer_sort, declare_function({}, integer_, number(4)), {}))});
    Nodes two;
    const Vname a = names_.formal(two, integer_, false), b = names_.formal(two, integer_, false);
    const std::string less = declare_function(two, integer_, binary(a.fetch(), "-", b.fetch()));
    add({show(binary(number(50), "+", call(integer_sort, less, {number(9), number(2)})))});
    const Shape pair = record_of({integer_, letter_});
    const Vname result = global(pair);
    Node large = call(integer_sort, declare_function({}, pair, sample(pair, 1)), {});
    large.sort.clear();
    add(shown(result, {result.assign(large)}));

    Nodes one;
    const Node n = names_.formal(one, integer_, false).fetch();
    const std::string sum = names_.fresh("f");
    const Node rest = call(integer_sort, sum, {binary(n, "-", number(1))});
    outer_.push_back(function(sum, one, integer_,
                              if_expression(binary(n, "<", number(1)), n, binary(rest, "+", n))));
    add({"evaluate[[CallExpression]]", "recursion"}, {show(call(integer_sort, sum, {number(3)}))});
  }

  void var_parameters() {
    for (const Shape& shape : {integer_, record_of({letter_, integer_})}) {
      for (const bool assigns : {true, false}) {
        Nodes formals;
        const Vname inside = names_.formal(formals, shape, true).leaves().back();
        const Vname whole = global(shape), outside = whole.leaves().back();
        const std::string p =
            declare_procedure(formals, {assigns ? inside.assign(number(8)) : show(inside.fetch())});
        add({outside.assign(number(5)), call("", p, {whole.pass()}), show(outside.fetch())});
      }
    }
    const auto setter = [&] {
      Nodes formals;
      const Vname target = names_.formal(formals, integer_, true);
      return declare_procedure(formals, {target.assign(number(8))});
    };
    const Vname row = global(array_of(3, integer_)), i = global(integer_);
    const std::string set = setter();
    add({i.assign(number(2)), call("", set, {row[1].pass()}),
         call("", set, {row[i.fetch()].pass()}), show(row[1].fetch()), show(row[2].fetch())});
    Nodes formals;
    const Vname passed = names_.formal(formals, integer_, true), whole = global(integer_);
    const std::string inner = setter();
    add({call("", declare_procedure(formals, {call("", inner, {passed.pass()})}), {whole.pass()}),
         show(whole.fetch())});
  }

  // Puts `body` so many procedures within a procedure that declares `locals` and sets `local`.
  void add_nested(int levels, Nodes locals, const Vname& local, Nodes body) {
    for (int level = 0; level < levels; ++level) {
      const std::string name = names_.fresh("p");
      const Node inner = procedure(name, {}, std::move(body));
      body = {nested_call(name)};
      if (level + 1 < levels) body = {let_command({inner}, body)};
      if (level + 1 == levels) locals.push_back(inner);
    }
    const Node block = let_command(locals, {local.assign(number(5)), body[0], show(local.fetch())});
    add({call("", declare_procedure({}, {block}), {})});
  }

  // Each of the display registers, L1 to L6, for a name and for a static link.
  void nesting() {
    for (int levels = 1; levels <= 6; ++levels) {
      Nodes locals;
      const Vname local = names_.variable(locals, integer_, "local variables");
      const Vname far = local.seen_from(levels);
      add_nested(levels, locals, local, {show(far.fetch()), far.assign(number(6))});
      if (levels == 1) continue;
      const std::string callee = names_.fresh("p");
      locals.push_back(procedure(callee, {}, {show(local.seen_from(1).fetch())}));
      const std::string feature = "calling a routine " + std::to_string(levels) + " levels out";
      add_nested(levels, locals, local,
                 {with({"execute[[CallCommand]]", feature}, call("", callee, {}))});
    }
    Nodes formals;
    const Vname x = names_.formal(formals, integer_, false).seen_from(1);
    const std::string first = names_.fresh("p"), second = names_.fresh("p");
    const Node block = let_command(
        {procedure(first, {}, {show(x.fetch())}), procedure(second, {}, {call("", first, {})})},
        {call("", second, {})});
    add({"execute[[CallCommand]]", "calling a sibling"},
        {call("", declare_procedure(formals, {block}), {number(4)})});
  }

  void closures() {
    const auto taking = [&](Node use) {
      return declare_procedure({text("proc $h1(n: Integer)")}, {std::move(use)});
    };
    const Node each = with({"execute[[CallCommand]]", "calling a procedure parameter"},
                           call("", "$h1", {number(3)}));
    Nodes one;
    const Node n = names_.formal(one, integer_, false).fetch();
    const std::string declared = declare_procedure(one, {show(n)});
    add({call("", taking(each), {pass_routine("proc", declared, "declared")})});
    add({call("", taking(each), {pass_routine("proc", "putint", "standard")})});
    const std::string last = taking(each);
    add({call("", taking(call("", last, {pass_routine("proc", "$h1", "received")})),
              {pass_routine("proc", "putint", "standard")})});

    const std::string twice = declare_function(one, integer_, binary(n, "+", n));
    const Node applied = with({"evaluate[[CallExpression]]", "calling a function parameter"},
                              call(integer_sort, "$h1", {number(3)}));
    add({call("", declare_procedure({text("func $h1(n: Integer): Integer")}, {show(applied)}),
              {pass_routine("func", twice, "declared")})});

    Nodes formals;
    const Vname x = names_.formal(formals, integer_, false).seen_from(1);
    const std::string user = taking(each), nested = names_.fresh("p");
    const Node block = let_command({procedure(nested, one, {show(binary(x.fetch(), "+", n))})},
                                   {call("", user, {pass_routine("proc", nested, "nested")})});
    add({call("", declare_procedure(formals, {block}), {number(40)})});
  }

  void standard_routines() {
    add({show(standard_call(integer_sort, "ord", {sample(letter_, 0)}))});
    add({show(standard_call(char_sort, "chr", {number(66)}))});
    add({show(form(integer_sort, "maxint", {}, {{"fetch[[Vname]]", "'maxint'"}}))});
    // Each reads whole lines, so that it leaves nothing for the next test.
    const auto reading = [](const char* routine, Nodes actuals, const char* input) {
      Node node = standard_call("", routine, std::move(actuals));
      node.input = input;
      return with({"execute[[CallCommand]]", reading_feature}, std::move(node));
    };
    const Vname n = global(integer_);
    add({reading("getint", {n.pass()}, "345\n"), show(n.fetch())});
    const Vname c = global(letter_);
    add({reading("get", {c.pass()}, "k"), show(c.fetch()),
         show(standard_call(boolean_sort, "eol", {})), reading("geteol", {}, "m\n"),
         show(standard_call(boolean_sort, "eol", {})),
         show(standard_call(boolean_sort, "eof", {}))});
  }

  void literals() {
    add({"evaluate[[IntegerExpression]]", "the least and the largest literal"},
        {show(number(0)), show(number(32767))});
    for (const char* written : {"' '", "'7'", "'!'", "'\'\'"}) {
      add({"evaluate[[CharacterExpression]]", std::string("the character ") + written},
          {show(form(char_sort, verbatim(written)))});
    }
  }

  void operands() {
    const Node negative = binary(number(3), "-", number(20));
    add({"evaluate[[BinaryExpression]]", "negative operands"},
        {show(binary(negative, "/", number(5))), show(binary(negative, "//", number(5))),
         show(binary(negative, "<", number(5)))});
    // A compiler may have a short cut for these, which must not apply the other way round.
    for (const char* op : {"+", "-", "*", "/"}) {
      const Vname i = global(integer_);
      add({"evaluate[[BinaryExpression]]", std::string("1 as an operand of '") + op + "'"},
          {i.assign(number(7)), show(binary(number(1), op, i.fetch())),
           show(binary(i.fetch(), op, number(1)))});
    }
    for (const Shape& shape : {letter_, simple(boolean_sort), record_of({integer_, letter_})}) {
      for (const char* op : {"=", "\\="})
        add({show(binary(sample(shape, 0), op, sample(shape, 0))),
             show(binary(sample(shape, 0), op, sample(shape, 1)))});
    }
    Node tight = binary(negation(no_), "/\\", no_);
    tight.parts[0].compound = false;
    add({"evaluate[[UnaryExpression]]", "a negation as a left operand"}, {show(tight)});
  }

  void empty_bodies() {
    for (const Node& truth : {yes_, no_}) {
      add({"execute[[IfCommand]]", "an empty limb"},
          {if_command(truth, {}, {mark(1)}), if_command(truth, {mark(2)}, {}), mark(3)});
    }
    add({"execute[[WhileCommand]]", "an empty loop"}, {loop_command({}, no_, {}), mark(1)});
    add({"elaborate[[ProcDeclaration]]", "an empty procedure"},
        {call("", declare_procedure({}, {}), {}), mark(1)});
  }

  // Each kind of expression is worth 1. A `let` after it shows whether the frame is still counted
  // right.
  void positions() {
    const std::pair<const char*, std::function<Node(Nodes&)>> kinds[] = {
        {"an element",
         [&](Nodes& before) { return set_to_one(global(array_of(2, integer_))[1], before); }},
        {"a field",
         [&](Nodes& before) {
           return set_to_one(global(record_of({letter_, integer_}))[1], before);
         }},
        {"a call",
         [&](Nodes&) { return call(integer_sort, declare_function({}, integer_, number(1)), {}); }},
        {"an operation", [&](Nodes&) { return binary(number(3), "-", number(2)); }},
        {"an 'if'", [&](Nodes&) { return if_expression(no_, number(0), number(1)); }},
        {"a 'let'", [&](Nodes&) {
           Nodes inner;
           const Vname c = names_.constant(inner, integer_, binary(number(3), "-", number(2)));
           return let_expression(inner, c.fetch());
         }}};
    for (const auto& [kind, make] : kinds) {
      for (const std::string position :
           {"an operand", "an index", "an argument", "a part of an aggregate"}) {
        Nodes body;
        const Node one = make(body);
        body.push_back(
            with({features_of(one).back().template_name, kind + (" as " + position), true},
                 in_position(position, one, body)));
        Nodes later;
        const Vname c = names_.constant(later, integer_, binary(number(6), "+", number(2)));
        body.push_back(let_command(later, {show(c.fetch())}));
        add(std::move(body));
      }
    }
  }

  static Node set_to_one(const Vname& place, Nodes& before) {
    before.push_back(place.assign(number(1)));
    return place.fetch();
  }

  Node in_position(const std::string& position, const Node& one, Nodes& before) {
    if (position == "an operand") return show(binary(binary(number(9), "-", one), "*", one));
    if (position == "an argument") {
      Nodes formals;
      const Vname a = names_.formal(formals, integer_, false),
                  b = names_.formal(formals, integer_, false);
      return call("", declare_procedure(formals, {show(a.fetch()), show(b.fetch())}),
                  {number(5), one});
    }
    const Shape pair = array_of(2, integer_);
    const Vname row = global(pair);
    before.push_back(
        row.assign(aggregate(pair, {number(5), position == "an index" ? number(6) : one})));
    return show((position == "an index" ? row[one] : row[1]).fetch());
  }

  // Fields are named by their places, so these records have names in common.
  void namesakes() {
    const Shape small = record_of({letter_, integer_}),
                large = record_of({array_of(2, integer_), integer_});
    add({"fetch[[Vname]]", "one field name at two offsets"},
        filled({global(small), global(large)}));
    add({"fetch[[Vname]]", "nested records"},
        filled({global(record_of({integer_, large, small}))}));
    const Vname outer = global(integer_);
    const Node hiding =
        let_command({outer_.back()}, {outer.assign(number(6)), show(outer.fetch())});
    add({"execute[[LetCommand]]", "a name that hides another"},
        {outer.assign(number(5)), hiding, show(outer.fetch())});
  }

  const Shape integer_ = simple(integer_sort), letter_ = simple(char_sort);
  const Node yes_ = sample(simple(boolean_sort), 0), no_ = sample(simple(boolean_sort), 1);
  Names names_;
  Nodes outer_;
  Tests tests_;
};

}  // namespace

Tests book_basics() { return Drills().basics(); }

Tests book_drills() { return Drills().drills(); }

}  // namespace pauta::triangle::drills
