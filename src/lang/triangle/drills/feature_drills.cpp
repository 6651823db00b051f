// The tests of the features that are not constructs. The first test of each is its probe.
#include <utility>

#include "lang/triangle/drills/syllabus.h"

namespace pauta::triangle::drills {
namespace {

class FeatureDrills {
 public:
  explicit FeatureDrills(const Course& course) : course_(course) {}

  std::vector<Tests> make() {
    const std::pair<const char*, void (FeatureDrills::*)()> features[] = {
        {"end-closed", &FeatureDrills::ladders},        {"end-closed", &FeatureDrills::loops},
        {"initialisers", &FeatureDrills::initialisers}, {"rec", &FeatureDrills::recursion},
        {"private", &FeatureDrills::privacy},           {"comments", &FeatureDrills::comments}};
    for (const auto& [name, add_its_tests] : features) {
      if (course_.has(name)) (this->*add_its_tests)();
    }
    return std::move(groups_);
  }

 private:
  void probe(Nodes body) {
    groups_.emplace_back();
    add(std::move(body));
  }
  void add(Nodes body) {
    groups_.back().push_back(test_of(std::exchange(outer_, {}), std::move(body)));
  }
  // The declarations so far become those of a block in a procedure.
  void add_in_routine(Nodes body) {
    const std::string name = names_.fresh("p");
    outer_ = {procedure(name, {}, {let_command(outer_, std::move(body))})};
    add({call("", name, {})});
  }
  static Node mark(int which) { return show(number(which)); }
  static Node computed(int value) { return binary(number(value - 2), "+", number(2)); }

  void ladders() {
    const auto truth = [](bool value) { return sample(simple(boolean_sort), value ? 0 : 1); };
    probe({with({"execute[[IfCommand]]", "the command that does nothing"},
                if_command(truth(true), {}, {mark(1)})),
           mark(2)});
    if (course_.word("elsif").empty()) return;
    Nodes body;
    for (int taken = 0; taken < 4; ++taken) {
      body.push_back(form(statement_sort, "if @ then @\nelsif @ then @\nelsif @ then @\nelse @ end",
                          {truth(taken == 0), mark(0), truth(taken <= 1), mark(1),
                           truth(taken <= 2), mark(2), mark(3)},
                          {{"execute[[IfCommand]]", "several conditions in one 'if'"}}));
    }
    probe(std::move(body));
  }

  void loops() {
    for (const LoopKind kind :
         {LoopKind{true, false}, LoopKind{false, true}, LoopKind{true, true}}) {
      groups_.emplace_back();
      for (const int times : {3, 0}) {
        const Vname i = names_.variable(outer_, integer_);
        add(counting(i, kind.is_until ? ">=" : "<", times, {show(i.fetch())}, kind));
      }
    }
  }

  void initialisers() {
    probe({show(names_.initialised(outer_, integer_, number(7)).fetch())});
    for (const bool is_local : {false, true}) {
      const char* trait = is_local ? "local variables" : "global variables";
      const Shape pair = record_of({simple(char_sort), integer_});
      const Vname first = names_.initialised(outer_, integer_, computed(8), trait);
      const Vname large = names_.initialised(outer_, pair, sample(pair, 1), trait);
      const Vname copy = names_.initialised(outer_, integer_, first.fetch(), trait);
      const Vname last = names_.variable(outer_, integer_, trait);
      Nodes body = {last.assign(number(3)), first.assign(number(4))};
      for (const Vname& each : {first, large[0], large[1], copy, last})
        body.push_back(show(each.fetch()));
      is_local ? add_in_routine(std::move(body)) : add(std::move(body));
    }
  }

  void recursion() {
    const std::string first = names_.fresh("p"), second = names_.fresh("p");
    outer_ = {rec_declaration(procedure(first, {}, {mark(1), call("", second, {})}),
                              procedure(second, {}, {mark(2)}))};
    probe({call("", first, {}), mark(3)});
    for (const bool is_local : {false, true}) {
      const Vname step = names_.constant(outer_, integer_, computed(5));
      const std::string even = names_.fresh("f"), odd = names_.fresh("f");
      const auto counts_down = [&](const std::string& name, const std::string& other,
                                   const char* op) {
        Nodes formals;
        const Node n = names_.formal(formals, integer_, false).fetch();
        const Node rest = call(integer_sort, other, {binary(n, "-", number(1))});
        const Node own = (is_local ? step.seen_from(1) : step).fetch();
        return function(name, formals, integer_,
                        if_expression(binary(n, "<", number(1)), own, binary(rest, op, own)));
      };
      Node one = counts_down(even, odd, "+");
      outer_.push_back(rec_declaration(std::move(one), counts_down(odd, even, "*")));
      Nodes body = {show(call(integer_sort, even, {number(3)})),
                    show(call(integer_sort, odd, {number(3)}))};
      is_local ? add_in_routine(std::move(body)) : add(std::move(body));
    }
  }

  void privacy() {
    Nodes both;
    const Vname hidden = names_.constant(both, integer_, number(6));
    const Vname seen = names_.constant(both, integer_, hidden.fetch());
    outer_ = {private_declaration(both[0], both[1])};
    probe({show(seen.fetch())});
    // The name outside is seen again after the `private`, and the last variable lies above both
    // parts.
    for (const bool is_local : {false, true}) {
      const Vname outside = names_.constant(outer_, integer_, computed(5));
      Node namesake = outer_.back();
      namesake.parts = {computed(7)};
      both.clear();
      const Vname exported =
          names_.constant(both, integer_, binary(outside.fetch(), "*", number(2)));
      outer_.push_back(private_declaration(std::move(namesake), both[0]));
      const Vname last =
          names_.variable(outer_, integer_, is_local ? "local variables" : "global variables");
      Nodes body = {last.assign(number(3)), show(outside.fetch()), show(exported.fetch()),
                    show(last.fetch())};
      is_local ? add_in_routine(std::move(body)) : add(std::move(body));
    }
  }

  void comments() {
    const auto commented = [](std::string_view comment, const char* feature) {
      return form(statement_sort, verbatim(comment) + "@", {mark(2)},
                  {{"run[[Program]]", feature}});
    };
    probe({mark(1), commented("# putint(3);\n", "comments with #")});
    probe({mark(1), commented("$ putint(3); $ ", "comments with $")});
    add({mark(1), commented("$ putint(3);\nputint(4); $ ", "comments of several lines")});
  }

  const Course& course_;
  const Shape integer_ = simple(integer_sort);
  Names names_;
  Nodes outer_;
  std::vector<Tests> groups_;
};

}  // namespace

std::vector<Tests> feature_tests(const Course& course) { return FeatureDrills(course).make(); }

}  // namespace pauta::triangle::drills
