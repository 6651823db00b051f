#include <fmt/core.h>

#include "dice.h"
#include "stress_programs.h"

namespace pauta::testing {
namespace {

// Every function has the same variables, so any statement fits anywhere.
class CmmWriter : Dice {
 public:
  using Dice::Dice;

  std::string program() {
    std::string text =
        "int g, h; double r; char c; int[8] v; int[3][4] m; double[4] w;\n"
        "struct { char tag; int[2] pair; double weight; }[4] s; int last;\n";
    for (const int count = below(4); functions_ < count; ++functions_) text += function();
    return text + "void main() { int p, q; double x; char k;\n" + locals +
           "p = 3; q = -5; x = 0.5; k = 'k'; g = 1; h = 2; r = 1.5; c = 'c'; last = 0;\n"
           "i0 = 0; while (i0 < 24) { v[i0 % 8] = i0; m[i0 % 3][i0 % 4] = 7 - i0; w[i0 % 4] = "
           "0.25;\n"
           "s[i0 / 6].tag = 't'; s[i0 / 6].pair[i0 % 2] = i0; s[i0 / 6].weight = 2.0; i0 = i0 + 1; "
           "}\n" +
           statements(7, 0) + "write g, h, r, c, last, a, b, y, v[1], m[2][3], s[1].pair[1]; }\n";
  }

 private:
  static constexpr const char* locals =
      "int a, b, i0, i1, i2; double y; int[4] t;\n"
      "a = 1; b = 7; i0 = 0; i1 = 1; i2 = 2; y = 3.0; t[0] = 4; t[1] = 3; t[2] = 2; t[3] = 1;\n";

  std::string function() {
    in_function_ = true;
    std::string text = fmt::format("int f{}(int p, double x, char k, int q) {{\n", functions_);
    if (one_in(3)) {
      text += "if (p " + comparison() + " q) return p + g; g = q; return q - v[2];\n";
    } else {
      text += locals + statements(3, 1);
      if (one_in(3)) {
        text += fmt::format("if (p > 0 && p < {}) return f{}(p - 1, x, k, {}) + a;\n",
                            one_in(9) ? 9999 : 6, functions_, integer(1));
      }
      text += "return " + integer(2) + ";";
    }
    in_function_ = false;
    return text + "}\n";
  }

  std::string statements(int most, int depth) {
    std::string text;
    for (int count = 1 + below(most); count > 0; --count) text += statement(depth) + "\n";
    return text;
  }

  std::string statement(int depth) {
    switch (below(depth < 3 ? 14 : 9)) {
      case 0: return "write " + integer(3) + ", ' ';";
      case 1: return "write " + real(2) + ", " + character(1) + ";";
      case 2: return real_place(1) + " = " + real(3) + ";";
      case 3: return character_place(1) + " = " + character(2) + ";";
      case 4: return one_in(3) ? "read " + (one_in(3) ? real_place(1) : place(1)) + ";" : "a = b;";
      case 5:
        if (in_function_ && one_in(2))
          return "if (" + condition(1) + ") return " + integer(1) + ";";
        return functions_ > 0 ? call(1) + ";" : "b = a;";
      case 9: return "if (" + condition(2) + ") {" + statements(2, depth + 1) + "}";
      case 10:
        return "if (" + condition(2) + ") {" + statements(1, depth + 1) + "} else {" +
               statements(2, depth + 1) + "}";
      case 11:
      case 12:
      case 13: return loop(depth);
      default: return place(2) + " = " + integer(3) + ";";
    }
  }

  std::string loop(int depth) {
    const std::string also = one_in(4) ? " && " + condition(1) : "";
    const std::string bound = one_in(4) ? "(" + integer(1) + ") % 6" : number_below(5);
    const std::string body = statements(3, depth + 1);
    if (one_in(3))
      return fmt::format("i{0} = {1}; while (i{0} >= 0{2}) {{ {3} i{0} = i{0} - 1; }}", depth,
                         bound, also, body);
    return fmt::format("i{0} = 0; while (i{0} < {1}{2}) {{ {3} i{0} = i{0} + 1; }}", depth, bound,
                       also, body);
  }

  std::string index(int length, int depth) {
    if (depth <= 0 || one_in(4)) return number_below(length);
    if (one_in(150)) return integer(0);
    const std::string counter = "i" + number_below(3);
    if (length == 8 && one_in(2)) return one_in(2) ? counter + " + 2" : "6 - " + counter;
    if (one_in(2)) return fmt::format("({0} + {1}) % {1}", counter, length);
    return fmt::format("(({0}) % {1} + {1}) % {1}", integer(depth - 1), length);
  }

  std::string place(int depth) {
    switch (below(9)) {
      case 0: return "v[" + index(8, depth) + "]";
      case 1: return "m[" + index(3, depth) + "][" + index(4, depth) + "]";
      case 2: return "s[" + index(4, depth) + "].pair[" + index(2, depth) + "]";
      case 3: return "t[" + index(4, depth) + "]";
      default: return word({"g", "h", "a", "b", "p", "q", "last"});
    }
  }
  std::string real_place(int depth) {
    if (one_in(3))
      return one_in(2) ? "w[" + index(4, depth) + "]" : "s[" + index(4, depth) + "].weight";
    return word({"r", "x", "y"});
  }
  std::string character_place(int depth) {
    return one_in(3) ? "s[" + index(4, depth) + "].tag" : word({"c", "k"});
  }

  std::string constant() {
    if (one_in(6)) return word({"32767", "(-32767 - 1)", "-32767", "255", "256", "16384", "10007"});
    return word({"0", "1", "1", "2", "3", "4", "5", "7", "8", "9", "10", "100", "-1", "-2", "-7"});
  }
  std::string comparison() { return word({"<", "<=", ">", ">=", "==", "!="}); }

  std::string call(int depth) {
    return "f" + number_below(functions_) + "(" + integer(depth) + ", " + real(depth - 1) + ", " +
           character(depth - 1) + ", " + integer(depth) + ")";
  }

  std::string condition(int depth) {
    switch (below(depth > 0 ? 8 : 3)) {
      case 0: return "(" + real(depth) + " " + comparison() + " " + real(depth) + ")";
      case 3:
      case 4:
        return "(" + condition(depth - 1) + word({" && ", " || "}) + condition(depth - 1) + ")";
      case 5: return "!" + condition(depth - 1);
      case 6: return integer(depth - 1);
      default: return "(" + integer(depth) + " " + comparison() + " " + integer(0) + ")";
    }
  }

  std::string integer(int depth) {
    switch (below(depth > 0 ? 14 : 4)) {
      case 0: return constant();
      case 1: return "i" + number_below(3);
      case 4: return condition(depth - 1);
      case 5: return one_in(2) ? "(int)" + real(depth - 1) : "(int)" + character(depth - 1);
      case 6: return functions_ > 0 && one_in(2) ? call(depth - 1) : "- " + integer(depth - 1);
      case 7:
      case 8: {
        const std::string divisor =
            one_in(30)  ? integer(depth - 1)
            : one_in(3) ? "(" + integer(0) + " * 2 - 1)"
                        : word({"1", "-1", "2", "3", "7", "8", "-4", "1000", "16384", "32767"});
        return "(" + integer(depth - 1) + word({" / ", " % "}) + divisor + ")";
      }
      case 2:
      case 3:
      case 9: return place(depth);
      default:
        return "(" + integer(depth - 1) + word({" + ", " - ", " * "}) + integer(depth - 1) + ")";
    }
  }

  std::string real(int depth) {
    switch (below(depth > 0 ? 7 : 2)) {
      case 0: return word({"0.0", "0.1", "1.0", "2.0", "-0.5", "3e38", "40000.5", "1e-7"});
      case 1: return real_place(depth);
      case 2: return "(double)" + integer(depth - 1);
      case 3:
        return "(" + real(depth - 1) + " / " +
               (one_in(12) ? real(0) : word({"4.0", "3.0", "0.125"})) + ")";
      default: return "(" + real(depth - 1) + word({" + ", " - ", " * "}) + real(depth - 1) + ")";
    }
  }

  std::string character(int depth) {
    if (depth > 0 && one_in(2)) return "(char)" + integer(depth - 1);
    return one_in(2) ? character_place(depth) : word({"'a'", "'\\200'"});
  }

  int functions_ = 0;
  bool in_function_ = false;
};

}  // namespace

std::string stress_cmm(std::uint32_t seed) { return CmmWriter(seed).program(); }

std::string stress_input(std::uint32_t seed) {
  Dice dice(seed);
  std::string input;
  for (int count = dice.below(60); count > 0; --count) {
    input +=
        (dice.one_in(100) ? dice.word({"40000", "x"}) : std::to_string(dice.below(40) - 9)) + "\n";
  }
  return input;
}

}  // namespace pauta::testing
