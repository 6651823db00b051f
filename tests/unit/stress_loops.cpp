#include <fmt/core.h>

#include <map>

#include "dice.h"
#include "stress_programs.h"

namespace pauta::testing {
namespace {

// Each array has 60 elements, and a loop's counter i stays from 6 to 53 unless it is meant to fail.
// The variables that give bounds and distances come from memory, so no pass knows them.
class LoopWriter : Dice {
 public:
  LoopWriter(std::uint32_t seed, bool is_triangle)
      : Dice(seed), is_triangle_(is_triangle), spread_(pick<int>({7, 7, 40, 40, 300, 9000})) {}

  std::string cmm_program() {
    std::string text =
        "int[60] u, v; int[3][60] m; char[60] b, c; double[60] x, y; int[6] known; int sum;\n"
        "struct { int p, q; char tag; }[60] s;\n";
    text += fmt::format("int f(int n, int k) {{ if (n < 2 || k < 1) return n + k; return {}; }}\n",
                        recursion());
    text += "void work(int row) { int[60] w; int i, j, t, low, high, d, e, best; double r;\n";
    text += counting("i", "0", "60", assign("w[i]", "i % 11")) + "r = 0.5;" + work() + "}\n";
    text += "void main() { int i, t;\n" + fill() + "work(0); work(2);\n" + checksum();
    return text + "i = 0; while (i < 60) { write x[i], y[i]; i = i + 1; } }\n";
  }

  std::string triangle_program() {
    std::string text =
        "let type Row ~ array 60 of Integer; var u: Row; var sum: Integer; var v: Row;\n"
        "var m: array 3 of Row; var known: array 6 of Integer; var i: Integer; var t: Integer;\n"
        "var s: array 60 of record p: Integer, q: Integer end;\n";
    text += fmt::format(
        "func f(n: Integer, k: Integer): Integer ~ if (n < 2) \\/ (k < 1) then n + k else {};\n",
        recursion());
    text += "proc work(row: Integer, var w: Row) ~ let ";
    for (const char* name : {"i", "j", "t", "low", "high", "d", "e"})
      text += fmt::format("var {}: Integer; ", name);
    text += "var best: Integer in begin\n" + work() + "end\nin begin " + fill();
    return text + "work(0, var m[1]); work(2, var " + word({"u", "v", "m[2]"}) + ");\n" +
           checksum() + "end\n";
  }

 private:
  // What the two languages spell differently.
  std::string assign(const std::string& place, const std::string& value) const {
    return place + (is_triangle_ ? " := " : " = ") + value + ";\n";
  }
  std::string loop(const std::string& test, const std::string& body) const {
    return is_triangle_ ? "while " + test + " do begin\n" + body + "end;\n"
                        : "while (" + test + ") {\n" + body + "}\n";
  }
  std::string choice(const std::string& test, const std::string& yes, const std::string& no) const {
    return is_triangle_ ? "if " + test + " then begin " + yes + "end else begin " + no + "end;\n"
                        : "if (" + test + ") {" + yes + "} else {" + no + "}\n";
  }
  std::string show(const std::string& value) const {
    return is_triangle_ ? "putint(" + value + "); put(' ');\n" : "write " + value + ", ' ';\n";
  }
  std::string binary(const std::string& a, std::string op, const std::string& b) const {
    static const std::map<std::string, std::string> in_triangle{
        {"%", "//"}, {"==", "="}, {"!=", "\\="}, {"&&", "/\\"}, {"||", "\\/"}};
    if (is_triangle_ && in_triangle.contains(op)) op = in_triangle.at(op);
    return "(" + a + " " + op + " " + b + ")";
  }
  static std::string number(int value) {
    return value < 0 ? fmt::format("(0 - {})", -value) : std::to_string(value);
  }

  std::string counting(const std::string& counter, const std::string& from, const std::string& to,
                       const std::string& body) const {
    return assign(counter, from) +
           loop(counter + " < " + to, body + assign(counter, counter + " + 1"));
  }

  std::string fill() {
    const std::string next =
        assign("t", binary(binary(binary("t", "*", "13"), "+", "i"), "%", "2003"));
    const auto spread = [&](int factor) {
      return binary(binary(binary("t", "*", number(factor)), "%", number(spread_)), "-",
                    number(one_in(2) ? 0 : spread_ / 2));
    };
    std::string body = next + assign("u[i]", spread(7)) + assign("v[i]", spread(11)) +
                       assign("m[0][i]", spread(5)) + assign("m[1][i]", "u[i]") +
                       assign("m[2][i]", "i") + assign("s[i].p", "v[i]") + assign("s[i].q", "1");
    if (!is_triangle_) {
      body +=
          "b[i] = (char)t; c[i] = (char)(t % 4); s[i].tag = 'a'; x[i] = (double)u[i] / 8.0;\n"
          "y[i] = (double)v[i] * " +
          word({"0.3", "1000.0", "1e30"}) + ";\n";
    }
    std::string text =
        assign("sum", "0") + assign("t", number_below(2000)) + counting("i", "0", "60", body);
    const int known[] = {between(6, 14), one_in(25) ? 70 : between(5, 54), between(-6, 6),
                         between(0, 59), pick<int>({0, 0, -50, 32000, -32700})};
    for (int i = 0; i < 5; ++i) text += assign(fmt::format("known[{}]", i), number(known[i]));
    return text;
  }

  std::string checksum() {
    std::string body;
    std::vector<const char*> parts{"u[i]",    "v[i]",   "m[0][i]", "m[1][i]",
                                   "m[2][i]", "s[i].p", "s[i].q"};
    if (!is_triangle_) parts.insert(parts.end(), {"(int)b[i]", "(int)c[i]"});
    for (const char* part : parts)
      body += assign(
          "t", binary(binary(binary("t", "*", "3"), "+", binary(part, "%", "9973")), "%", "5003"));
    return assign("t", "0") + counting("i", "0", "60", body) + show("t");
  }

  // Calls whose arguments meet again, one or two levels down.
  std::string recursion() {
    const auto call = [&] {
      return "f(n - " + word({"1", "1", "2", "3"}) + ", k" + word({"", "", " - 1"}) + ")";
    };
    const std::string two = binary(call(), word({"+", "+", "-", "*"}), call());
    return one_in(4) ? binary(two, word({"+", "/"}), call()) : two;
  }

  std::string work() {
    std::string text = assign("low", "known[0]") + assign("high", "known[1]") +
                       assign("d", "known[2]") + assign("e", "known[3]") + assign("j", "1");
    for (int count = between(1, is_triangle_ ? 2 : 3); count > 0; --count) {
      text += assign("sum", "known[4]") + assign("best", "low") + assign("t", "3");
      text += one_in(6) ? counting("j", "0", number(between(1, 3)), walk(false)) : walk(true);
      text += show("i") + show("sum") + show("best") + (one_in(2) ? show("t") : "");
    }
    if (!is_triangle_) text += "write r, w[e], w[20];\n";
    return one_in(5) ? text + show("f(low, d + 6)") : text;
  }

  // A loop over i, up or down.
  std::string walk(bool may_nest) {
    const std::string low = one_in(2) ? "low" : number(between(6, 12));
    const std::string high = one_in(2) ? "high" : number(one_in(40) ? 66 : between(10, 53));
    const std::string step = one_in(10) ? word({"2", "3"}) : "1";
    is_plain_ = !one_in(4);
    std::string body;
    for (int count = between(1, 3); count > 0; --count)
      body += may_nest && one_in(8) ? short_loop() : statement(2);
    const std::string also = one_in(15) ? condition(0) : "";
    const auto test = [&](const char* relation, const std::string& bound) {
      const std::string plain = binary("i", relation, bound);
      return also.empty() ? plain : binary(plain, "&&", also);
    };
    if (one_in(4)) {
      return assign("i", high) +
             loop(test(one_in(2) ? ">" : ">=", low), body + assign("i", "i - " + step));
    }
    const std::string next = assign("i", "i + " + step);
    return assign("i", low) +
           loop(test(one_in(4) ? "<=" : "<", high), one_in(8) ? next + body : body + next);
  }

  // A filter, or a product down a column.
  std::string short_loop() {
    const bool is_column = one_in(2);
    const std::string term = binary(is_column ? "m[j][i]" : row() + "[i + j]", word({"*", "+"}),
                                    one_in(2) ? "known[j]" : row() + "[j]");
    return assign("t", "0") +
           counting("j", "0", number(between(1, is_column ? 3 : 5)), assign("t", "t + " + term)) +
           assign(element(), "t") + assign("j", "1");
  }

  std::string statement(int depth) {
    switch (below(depth > 0 ? 14 : 11)) {
      case 0:
      case 1: return assign("sum", binary("sum", word({"+", "+", "-"}), integer(1)));
      case 2: {
        const std::string value = element();
        return choice(binary(value, word({"<", ">", "<=", ">="}), "best"), assign("best", value),
                      "");
      }
      case 3: return is_plain_ ? assign(element(), integer(1)) : assign("t", integer(2));
      case 4: {
        const std::string cell = row() + word({"[e]", "[3]", "[30]", "[low]"});
        return assign(cell, binary(cell, "+", integer(1)));
      }
      case 5:
        if (is_triangle_) break;
        return is_plain_ || one_in(2) ? assign(real_element(), real(2)) : assign("r", real(2));
      case 6:
        if (is_triangle_) break;
        return assign(word({"b[", "c["}) + index() + "]", "(char)" + integer(1));
      case 11: return assign("t", integer(1)) + assign(element(), binary("t", "+", integer(0)));
      case 12:
      case 13:
        return choice(condition(1), statement(depth - 1), one_in(2) ? "" : statement(depth - 1));
      default: break;
    }
    return assign(element(), integer(2));
  }

  std::string row() { return word({"u", "v", "w", "u", "v", "w", "m[row]", "m[1]", "m[j]"}); }

  std::string index() {
    if (!is_plain_ && one_in(5))
      return word({"59 - i", "i / 2", "e", "i + i - low", "high - i + 6"});
    return word({"i", "i", "i", "i", "i", "i + d", "i + 1", "i - 1", "i + 5", "i - 6"});
  }

  std::string element() {
    if (!is_plain_ && one_in(5)) return "s[" + word({"i", "e", "i + d"}) + word({"].p", "].q"});
    return row() + "[" + index() + "]";
  }
  std::string real_element() { return word({"x[", "y["}) + index() + "]"; }

  std::string condition(int depth) {
    if (depth > 0 && one_in(4)) return binary(condition(0), word({"&&", "||"}), condition(0));
    const std::string relation = word({"<", "<=", ">", ">=", "==", "!="});
    if (!is_triangle_ && one_in(6)) return binary(real(0), relation, real(depth));
    return binary(integer(depth), relation, integer(0));
  }

  std::string integer(int depth) {
    switch (below(depth > 0 ? 13 : 7)) {
      case 0: return number(one_in(12) ? pick<int>({32767, -32767, 255, 16384}) : between(-3, 9));
      case 1: return is_plain_ ? word({"i", "d", "e"}) : word({"i", "t", "sum", "best"});
      case 2: return row() + word({"[e]", "[2]", "[40]"});
      case 3:
        if (is_triangle_) break;
        return "(int)" + (one_in(3) ? real(depth) : word({"b[", "c["}) + index() + "]");
      case 7:
      case 8: {
        const int divisor = one_in(2) ? between(2, 17) : pick<int>({-3, 64, 1000, 16385, 32767});
        return binary(integer(depth - 1), word({"/", "%"}),
                      one_in(6) ? integer(0) : number(divisor));
      }
      case 9:
        if (!is_triangle_ && one_in(2)) return condition(depth - 1);
        [[fallthrough]];
      case 10:
      case 11:
      case 12: return binary(integer(depth - 1), word({"+", "+", "-", "*"}), integer(depth - 1));
      default: break;
    }
    return element();
  }

  std::string real(int depth) {
    switch (below(depth > 0 ? 8 : 4)) {
      case 0: return word({"r", "0.0", "2.0", "0.1", "3e38", "x[e]"});
      case 4: return "(double)" + integer(depth - 1);
      case 5: return binary(real(depth - 1), "/", one_in(3) ? real(0) : word({"4.0", "3.0"}));
      case 6:
      case 7: return binary(real(depth - 1), word({"+", "-", "*"}), real(depth - 1));
      default: return real_element();
    }
  }

  bool is_triangle_;
  // How large the elements start out.
  int spread_;
  // The loop being written has only what vectors can do.
  bool is_plain_ = true;
};

}  // namespace

std::string stress_cmm_loops(std::uint32_t seed) { return LoopWriter(seed, false).cmm_program(); }

std::string stress_triangle_loops(std::uint32_t seed) {
  return LoopWriter(seed, true).triangle_program();
}

}  // namespace pauta::testing
