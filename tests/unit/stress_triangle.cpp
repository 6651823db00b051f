#include <fmt/core.h>

#include "dice.h"
#include "stress_programs.h"

namespace pauta::testing {
namespace {

class TriangleWriter : Dice {
 public:
  using Dice::Dice;

  std::string program() {
    std::string text =
        "let type Pair ~ record x: Integer, y: Integer end; type Row ~ array 10 of Integer;\n"
        "var g: Integer; var v: Row; var w: Row; var h: Integer; var m: array 3 of array 4 of "
        "Pair;\n"
        "var pair: Pair;\n"
        "func flip(p: Pair): Pair ~ {x ~ p.y, y ~ p.x};\n"
        "func turn(r: Row, k: Integer): Row ~ [r[1], r[2], r[3], r[4], k, r[6], r[7], r[8], r[9], "
        "r[0]];\n"
        "func twice(func f(n: Integer): Integer, n: Integer): Integer ~ f(f(n));\n"
        "proc give(proc p(n: Integer), n: Integer) ~ p(n)\n"
        "in begin g := 0; while g < 12 do begin v[g // 10] := g; m[g / 4][g // 4] := {x ~ g, y ~ "
        "3};\n"
        "g := g + 1 end; w := v; h := 2; pair := m[1][1];\n";
    text += block(0, 5);
    return text +
           ";\nputint(g); putint(h); putint(v[1]); putint(w[9]); putint(m[2][3].x); putint(pair.y) "
           "end\n";
  }

 private:
  struct Scope {
    std::vector<std::string> variables{"g", "h", "pair.x"};
    std::vector<std::string> values{"pair.y"};
    std::vector<std::string> rows{"v", "w"};
    std::vector<std::string> functions;
    std::vector<std::string> procedures;
  };

  std::string fresh(const char* stem) { return stem + std::to_string(++names_); }

  std::string block(int depth, int most) {
    const Scope outer = scope_;
    const std::string variable = fresh("a");
    const std::string constant = fresh("k");
    std::string text =
        "let const " + constant + " ~ " + integer(1) + "; var " + variable + ": Integer";
    scope_.values.push_back(constant);
    std::string start = variable + " := " + integer(0) + "; ";
    scope_.variables.push_back(variable);
    if (one_in(4)) {
      const std::string row = fresh("t");
      text += "; var " + row + ": Row";
      start += row + " := " + pick(scope_.rows) + "; ";
      scope_.rows.push_back(row);
    }
    for (int count = depth == 0 ? 2 : 1; count > 0 && depth < 3; --count) {
      if (!one_in(3)) text += ";\n" + (one_in(2) ? function() : procedure(depth));
    }
    text += "\nin begin " + start + commands(most, depth) + " end";
    scope_ = outer;
    return text;
  }

  std::string function() {
    const std::string name = fresh("f");
    const std::string parameter = fresh("n");
    scope_.values.push_back(parameter);
    std::string body = integer(2);
    if (one_in(3)) {
      body = fmt::format("if ({0} > 0) /\\ ({0} < {1}) then {2}({0} - 1){3} else {4}", parameter,
                         one_in(9) ? 9999 : 6, name, word({"", " + 1"}), body);
    }
    scope_.values.pop_back();
    scope_.functions.push_back(name);
    return fmt::format("func {}({}: Integer): Integer ~ {}", name, parameter, body);
  }

  std::string procedure(int depth) {
    const Scope outer = scope_;
    const std::string name = fresh("p");
    scope_.variables.push_back(fresh("x"));
    scope_.values.push_back(fresh("n"));
    scope_.rows.push_back(fresh("r"));
    std::string text =
        fmt::format("proc {}(var {}: Integer, {}: Integer, var {}: Row) ~ ", name,
                    scope_.variables.back(), scope_.values.back(), scope_.rows.back());
    text += one_in(2) ? block(depth + 1, 2) : "begin " + commands(2, depth + 2) + " end";
    scope_ = outer;
    scope_.procedures.push_back(name);
    return text;
  }

  std::string commands(int most, int depth) {
    std::string text = command(depth);
    for (int count = below(most); count > 0; --count) text += ";\n" + command(depth);
    return text;
  }

  std::string command(int depth) {
    switch (below(depth < 3 ? 14 : 9)) {
      case 0: return "putint(" + integer(2) + ")";
      case 1:
        return one_in(2) ? "getint(var " + place(1) + ")" : "give(proc putint, " + integer(1) + ")";
      case 2:
        return pick(scope_.rows) + " := " +
               (one_in(2) ? pick(scope_.rows)
                          : "turn(" + pick(scope_.rows) + ", " + integer(0) + ")");
      case 3: return pair_place(1) + " := flip(" + pair_place(1) + ")";
      case 4:
      case 5:
        if (scope_.procedures.empty()) return "put(' ')";
        return pick(scope_.procedures) + "(var " + place(1) + ", " + integer(1) + ", var " +
               pick(scope_.rows) + ")";
      case 9: return block(depth + 1, 2);
      case 10:
        return "if " + condition(2) + " then begin " + commands(2, depth + 1) + " end else " +
               (one_in(2) ? "" : command(depth + 1));
      case 11:
      case 12:
      case 13: return loop(depth);
      default: return place(1) + " := " + integer(2);
    }
  }

  std::string loop(int depth) {
    const std::string counter = fresh("i");
    const std::string bound = one_in(4) ? "(" + integer(0) + " // 6)" : number_below(5);
    scope_.values.push_back(counter);
    const std::string also = one_in(4) ? " /\\ " + condition(0) : "";
    const std::string body = commands(3, depth + 1);
    scope_.values.pop_back();
    return fmt::format(
        "let var {0}: Integer in begin {0} := 0; while ({0} < {1}){2} do begin {3}; {0} := {0} + 1 "
        "end end",
        counter, bound, also, body);
  }

  std::string index(int length, int depth) {
    if (depth <= 0 || one_in(4)) return number_below(length);
    if (one_in(100)) return pick(scope_.values);
    if (scope_.values.back()[0] == 'i' && length == 10)
      return scope_.values.back() + word({"", " + 1", " * 2"});
    return fmt::format("{0} // {1} + {1} // {1}", integer(depth - 1), length);
  }

  std::string pair_place(int depth) {
    return one_in(3) ? "pair" : "m[" + index(3, depth) + "][" + index(4, depth) + "]";
  }

  std::string place(int depth) {
    if (one_in(4)) return pick(scope_.rows) + "[" + index(10, depth) + "]";
    return one_in(8) ? pair_place(depth) + word({".x", ".y"}) : pick(scope_.variables);
  }

  std::string condition(int depth) {
    switch (below(depth > 0 ? 7 : 3)) {
      case 3:
      case 4:
        return "(" + condition(depth - 1) + word({" /\\ ", " \\/ "}) + condition(depth - 1) + ")";
      case 5: return "(\\" + condition(depth - 1) + ")";
      case 6:
        if (one_in(2))
          return "(" + pick(scope_.rows) + word({" = ", " \\= "}) + pick(scope_.rows) + ")";
        return "(" + pair_place(0) + word({" = ", " \\= "}) + pair_place(1) + ")";
      default:
        return "(" + integer(depth) + word({" < ", " <= ", " > ", " >= ", " = ", " \\= "}) +
               integer(0) + ")";
    }
  }

  std::string integer(int depth) {
    switch (below(depth > 0 ? 12 : 3)) {
      case 0:
        return one_in(15) ? word({"32767", "(0 - 32767)", "200"})
                          : word({"0", "1", "2", "3", "7", "(0 - 1)", "(0 - 9)"});
      case 1: return pick(scope_.values);
      case 2:
      case 3: return place(depth);
      case 4:
        return "(if " + condition(depth - 1) + " then " + integer(depth - 1) + " else " +
               integer(0) + ")";
      case 5:
      case 6:
        if (scope_.functions.empty()) return "(let const z ~ " + integer(depth - 1) + " in z * z)";
        if (one_in(3)) return "twice(func " + pick(scope_.functions) + ", " + integer(0) + ")";
        return pick(scope_.functions) + "(" + integer(depth - 1) + ")";
      case 7:
        return "(" + integer(depth - 1) + word({" / ", " // "}) +
               (one_in(10) ? integer(0) : word({"2", "3", "8", "(0 - 5)"})) + ")";
      default:
        return "(" + integer(depth - 1) + word({" + ", " - ", " * "}) + integer(depth - 1) + ")";
    }
  }

  Scope scope_;
  int names_ = 0;
};

}  // namespace

std::string stress_triangle(std::uint32_t seed) { return TriangleWriter(seed).program(); }

}  // namespace pauta::testing
