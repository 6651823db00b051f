#include "lab/debug/expression.h"

#include <fmt/core.h>

#include <cmath>

#include "machine/mapl/reals.h"
#include "support/scanner.h"

namespace pauta::lab {
namespace {

// A double holds every machine's integers and reals exactly, but for the highest of x86-64's.
struct Operand {
  double number = 0;
  bool is_real = false;
  std::optional<Reference> reference;
};

class Evaluator {
 public:
  Evaluator(std::string_view expression, const Inspector& inspector)
      : source_("", expression), in_(source_), inspector_(inspector) {}

  Evaluation evaluate() {
    const Operand value = condition();
    in_.skip_space();
    if (!in_.at_end()) fail(fmt::format("cannot make sense of '{}'", excerpt(in_.rest())));
    if (!error_.empty()) return {error_, true};
    if (value.reference) return {inspector_.text_of(*value.reference), false, value.reference};
    if (value.is_real) return {mapl::format_real(static_cast<float>(value.number))};
    return {fmt::format("{:.0f}", value.number + 0.0)};
  }

 private:
  // condition = conjunction ("||" conjunction)*
  Operand condition() {
    Operand value = conjunction();
    while (accept("||")) value = {std::max(truth_of(value), truth_of(conjunction()))};
    return value;
  }

  // conjunction = comparison ("&&" comparison)*
  Operand conjunction() {
    Operand value = comparison();
    while (accept("&&")) value = {std::min(truth_of(value), truth_of(comparison()))};
    return value;
  }

  double truth_of(const Operand& value) { return number_of(value).number != 0 ? 1 : 0; }

  // comparison = sum [("==" | "!=" | "<=" | ">=" | "<" | ">") sum]
  Operand comparison() {
    const Operand left = sum();
    for (const std::string_view sign : {"==", "!=", "<=", ">=", "<", ">"}) {
      if (!accept(sign)) continue;
      const double a = number_of(left).number;
      const double b = number_of(sum()).number;
      const bool holds = sign == "!=" ? a != b
                                      : (sign.ends_with('=') && a == b) ||
                                            (sign[0] == '<' && a < b) || (sign[0] == '>' && a > b);
      return {holds ? 1.0 : 0.0};
    }
    return left;
  }

  // sum = product (("+" | "-") product)*
  Operand sum() {
    Operand value = product();
    while (const char sign = accept_one_of("+-")) value = apply(sign, value, product());
    return value;
  }

  // product = operand (("*" | "/" | "%") operand)*
  Operand product() {
    Operand value = operand();
    while (const char sign = accept_one_of("*/%")) value = apply(sign, value, operand());
    return value;
  }

  // operand = "-" operand | "(" condition ")" | NUMBER | CHARACTER
  //         | NAME ("[" condition "]" | "." NAME)*
  Operand operand() {
    constexpr int deepest = 100;
    if (depth_ == deepest) return fail("the expression is nested too deeply");
    ++depth_;
    Operand value;
    if (accept("-")) {
      value = apply('-', {}, operand());
    } else if (accept("(")) {
      value = closed_by(")");
    } else if (is_digit(in_.peek())) {
      value = literal();
    } else if (const std::string_view rest = in_.rest();
               rest.size() > 2 && rest[0] == '\'' && rest[2] == '\'') {
      in_.accept(rest.substr(0, 3));
      value = {static_cast<double>(rest[1])};
    } else {
      value = named(name());
      while (const char sign = accept_one_of("[."))
        value = sign == '[' ? element(value, closed_by("]")) : field(value, name());
    }
    --depth_;
    return value;
  }

  Operand closed_by(std::string_view closer) {
    const Operand value = condition();
    return accept(closer) ? value : fail(fmt::format("a '{}' is missing", closer));
  }

  Operand literal() {
    const std::string_view text = in_.take_while([](char c) { return is_digit(c) || c == '.'; });
    if (const auto integer = parse_integer(text)) return {static_cast<double>(*integer)};
    if (const auto real = parse_real(text)) return {*real, true};
    return fail(fmt::format("'{}' is not a number", excerpt(text)));
  }

  std::string_view name() {
    in_.skip_space();
    // gdb writes a register as $sp.
    in_.accept('$');
    const std::uint32_t begin = in_.offset();
    in_.accept('%');
    in_.take_while([](char c) { return is_name_part(c) || !is_ascii(c); });
    if (in_.offset() == begin) fail("a name or a number is missing");
    return in_.text_from(begin);
  }

  Operand named(std::string_view name) {
    if (const std::optional<Reference> variable = inspector_.find(name))
      return {0, false, variable};
    for (const RegisterValue& each : inspector_.machine().registers()) {
      if (to_lower(each.name) == to_lower(name) || each.name == "%" + to_lower(name)) {
        if (!each.set) return fail(fmt::format("{} is unset", each.name));
        return {static_cast<double>(each.value)};
      }
    }
    return fail(fmt::format("there is no variable '{}' here", excerpt(name)));
  }

  Operand element(const Operand& array, const Operand& index) {
    if (!array.reference || inspector_.type_of(*array.reference).kind != DataType::Kind::array) {
      return fail("only an array can be indexed");
    }
    const Operand position = number_of(index);
    const int length = inspector_.type_of(*array.reference).length;
    if (position.is_real) return fail("an index is an integer");
    if (!(position.number >= 0 && position.number < (length > 0 ? length : INT32_MAX))) {
      return fail(fmt::format("the index {:.0f} is out of range", position.number));
    }
    return {0, false, inspector_.element_of(*array.reference, static_cast<int>(position.number))};
  }

  Operand field(const Operand& record, std::string_view name) {
    if (record.reference && inspector_.type_of(*record.reference).kind == DataType::Kind::record) {
      for (const Member& member : inspector_.members_of(*record.reference, SIZE_MAX)) {
        if (member.selector.substr(1) == name) return {0, false, member.reference};
      }
    }
    return fail(fmt::format("there is no field '{}' there", excerpt(name)));
  }

  Operand number_of(const Operand& value) {
    if (!value.reference) return value;
    if (!inspector_.is_simple(*value.reference))
      return fail("an array or a record is not a number");
    std::vector<Cell> cells;
    inspector_.read(*value.reference, cells);
    if (!cells[0].set) return fail(fmt::format("'{}' is unset", value.reference->variable->name));
    if (inspector_.type_of(*value.reference).kind == DataType::Kind::real)
      return {real_of(cells[0]), true};
    return {static_cast<double>(cells[0].bits)};
  }

  Operand apply(char sign, const Operand& left, const Operand& right) {
    const Operand a = number_of(left);
    const Operand b = number_of(right);
    const bool is_real = a.is_real || b.is_real;
    if ((sign == '/' || sign == '%') && b.number == 0) return fail("division by zero");
    switch (sign) {
      case '+': return {a.number + b.number, is_real};
      case '-': return {a.number - b.number, is_real};
      case '*': return {a.number * b.number, is_real};
      case '/': return {is_real ? a.number / b.number : std::trunc(a.number / b.number), is_real};
      default: return {std::fmod(a.number, b.number), is_real};
    }
  }

  bool accept(std::string_view sign) {
    in_.skip_space();
    return error_.empty() && in_.accept(sign);
  }
  // Zero if the next character is none of them.
  char accept_one_of(std::string_view signs) {
    for (const char& sign : signs) {
      if (accept({&sign, 1})) return sign;
    }
    return '\0';
  }

  Operand fail(std::string why) {
    if (error_.empty()) error_ = std::move(why);
    return {};
  }

  Source source_;
  Scanner in_;
  const Inspector& inspector_;
  std::string error_;
  int depth_ = 0;
};

}  // namespace

Evaluation evaluate(std::string_view expression, const Inspector& inspector) {
  return Evaluator(expression, inspector).evaluate();
}

}  // namespace pauta::lab
