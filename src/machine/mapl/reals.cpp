#include "machine/mapl/reals.h"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>

#include "support/text.h"

namespace pauta::mapl {
namespace {

// The number d.ddd × 10^exponent.
struct Decimal {
  std::string digits;
  int exponent = 0;
};

// From the forms that {fmt} writes: 12.5, 0.001, 1.25e+20.
Decimal parse_decimal(std::string_view text) {
  Decimal decimal;
  if (const std::size_t e = text.find('e'); e != std::string_view::npos) {
    const std::string_view power = text.substr(e + (text[e + 1] == '+' ? 2 : 1));
    decimal.exponent = static_cast<int>(*parse_integer(power));
    text = text.substr(0, e);
  }
  decimal.exponent += static_cast<int>(std::min(text.find('.'), text.size())) - 1;
  for (const char c : text) {
    if (c == '0' && decimal.digits.empty()) {
      --decimal.exponent;
    } else if (c != '.') {
      decimal.digits += c;
    }
  }
  return decimal;
}

Decimal round_to_seven_digits(float magnitude) {
  double scaled = magnitude;
  int exponent = 6;
  if (magnitude > 1e-5F && magnitude < 1e7F) {
    // A float times ten, up to twelve times over, is exact in a double.
    for (; scaled < 1e6; --exponent) scaled *= 10;
  } else {
    const Decimal exact = parse_decimal(fmt::format("{:.120e}", scaled));
    scaled = static_cast<double>(*parse_integer(exact.digits.substr(0, 8))) / 10;
    exponent = exact.exponent;
  }
  Decimal rounded{std::to_string(std::lround(scaled)), exponent};
  if (rounded.digits.size() > 7) ++rounded.exponent;
  rounded.digits.erase(rounded.digits.find_last_not_of('0') + 1);
  return rounded;
}

std::string without_exponent(Decimal decimal) {
  std::string& digits = decimal.digits;
  if (decimal.exponent < 0) {
    return "0." + std::string(static_cast<std::size_t>(-decimal.exponent - 1), '0') + digits;
  }
  const auto whole = static_cast<std::size_t>(decimal.exponent) + 1;
  if (digits.size() > whole) {
    digits.insert(whole, 1, '.');
  } else {
    digits.resize(whole, '0');
  }
  return std::move(digits);
}

}  // namespace

std::string format_real(float value) {
  if (std::isnan(value)) return "NaN";
  if (value == 0) return "0";
  if (value < 0) return "-" + format_real(-value);
  if (std::isinf(value)) return "Infinity";
  Decimal decimal = round_to_seven_digits(value);
  const int exponent = decimal.exponent;
  if (exponent > -5 && exponent < 7) return without_exponent(std::move(decimal));
  return fmt::format("{}E{}{:02}", without_exponent({decimal.digits, 0}), exponent < 0 ? '-' : '+',
                     std::abs(exponent));
}

std::string real_literal(float value) {
  if (std::signbit(value)) return "-" + real_literal(-value);
  if (value == 0) return "0.0";
  // The first power of ten that rounds to infinity.
  const Decimal decimal =
      std::isfinite(value) ? parse_decimal(fmt::format("{}", value)) : Decimal{"1", 39};
  std::string text = without_exponent(decimal);
  if (text.find('.') == std::string::npos) text += ".0";
  return text;
}

}  // namespace pauta::mapl
