#include "machine/x86/syntax.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace pauta::x86 {
namespace {

bool is_symbol_part(char c) { return is_name_part(c) || c == '.' || c == '$'; }

// Decimal, 0x..., 0b..., or octal after a zero.
std::optional<std::int64_t> number_in(std::string_view text) {
  int base = text.size() > 1 && text[0] == '0' ? 8 : 10;
  if (base == 8 && (to_lower(text[1]) == 'x' || to_lower(text[1]) == 'b')) {
    base = to_lower(text[1]) == 'x' ? 16 : 2;
    text.remove_prefix(2);
  }
  std::uint64_t bits = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), bits, base);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return static_cast<std::int64_t>(bits);
}

bool is_local_label_reference(std::string_view text) {
  return (text.back() == 'f' || text.back() == 'b') &&
         parse_integer(text.substr(0, text.size() - 1));
}

char unescaped(char c) { return c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c; }

}  // namespace

void Syntax::skip_blanks() {
  for (;;) {
    in_.take_while([](char c) { return c == ' ' || c == '\t'; });
    if (in_.peek() == '\n') return;
    if (in_.peek() < ' ' || !is_ascii(in_.peek())) in_.skip_blanks();
    if (!in_.accept("/*")) return;
    in_.skip_past("*/");
  }
}

char Syntax::peek() {
  skip_blanks();
  return in_.peek();
}

bool Syntax::at_statement_end() {
  const char c = peek();
  return in_.at_end() || c == '\n' || c == ';' || c == '#';
}

void Syntax::next_statement() {
  in_operands_ = false;
  while (!at_statement_end()) {
    if (!in_.accept('"')) {
      in_.take_character();
      continue;
    }
    bool escaped = false;
    in_.take_while([&](char c) {
      const bool inside = c != '\n' && (c != '"' || escaped);
      escaped = !escaped && c == '\\';
      return inside;
    });
    in_.accept('"');
  }
  if (in_.accept(';')) return;
  in_.skip_line();
  in_.accept('\n');
}

bool Syntax::accept(char c) {
  skip_blanks();
  if (!in_.accept(c)) return false;
  last_end_ = in_.offset();
  return true;
}

// As in GNU as, a name may have accented letters.
Span Syntax::name() {
  if (peek() == '$') return {in_.offset(), in_.offset()};
  const std::uint32_t begin = in_.offset();
  for (in_.take_while(is_symbol_part); in_.at_accented_letter(); in_.take_while(is_symbol_part)) {
    in_.take_character();
  }
  if (in_.offset() > begin) last_end_ = in_.offset();
  return in_.span_from(begin);
}

// expression = factor (OPERATOR factor)*, grouped by precedence and then to the left
std::optional<Expression> Syntax::expression(int least_precedence) {
  std::optional<Expression> left = factor();
  while (left) {
    skip_blanks();
    const std::uint32_t begin = in_.offset();
    const OperatorInfo* found = take_operator(least_precedence);
    if (found == nullptr) break;
    const Span where = span_from(begin);
    const std::optional<Expression> right = expression(found->precedence + 1);
    if (!right) return std::nullopt;
    left->combine(found->op, *right, where, diagnostics_);
  }
  return left;
}

// Null if there is none here that binds tightly enough.
const OperatorInfo* Syntax::take_operator(int least_precedence) {
  // These two are a comment in the wrong style and a missing comma, and get their own messages.
  if (in_.rest().starts_with("//") || at_register()) return nullptr;
  const std::uint32_t begin = in_.offset(), end_before = last_end_;
  for (const OperatorInfo& row : binary_operators()) {
    if (in_.peek() != row.spelling.front()) continue;
    const bool matches =
        std::all_of(row.spelling.begin(), row.spelling.end(), [&](char c) { return accept(c); });
    const bool is_allowed = !in_operands_ || row.spelling.back() != '=';
    if (matches && is_allowed && row.precedence >= least_precedence) return &row;
    in_.seek(begin);
    last_end_ = end_before;
    if (matches) break;
  }
  return nullptr;
}

bool Syntax::at_register() {
  Scanner ahead = in_;
  return ahead.accept('%') && find_register(to_lower(ahead.take_while(is_name_part)));
}

// factor = ("-" | "+" | "~" | "!") factor | "(" expression ")" | "[" expression "]" | atom
std::optional<Expression> Syntax::factor() {
  const char first = peek();
  if (std::string_view("-+~!([").find(first) == std::string_view::npos) return atom();
  const Span where{in_.offset(), in_.offset() + 1};
  const Nesting::Level level = nesting_.enter(where, diagnostics_);
  if (!level) return std::nullopt;
  accept(first);
  std::optional<Expression> inside = first == '(' || first == '[' ? expression() : factor();
  if (!inside || first == '+') return inside;
  if (first == '(') return accept(')') ? inside : expected("')'");
  if (first == '[') return accept(']') ? inside : expected("']'");
  // -x is 0 - x, ~x is -1 - x, and !x is (0 == x) & 1.
  Expression result(Quantity{first == '~' ? -1 : 0});
  result.combine(first == '!' ? Operator::equal : Operator::subtract, *inside, where, diagnostics_);
  if (first == '!') result.combine(Operator::bit_and, Expression(Quantity{1}), where, diagnostics_);
  return result;
}

// atom = NUMBER | "'" CHARACTER ["'"] | "." | NAME ["@PLT"]
std::optional<Expression> Syntax::atom() {
  if (accept('\'')) {
    const bool escaped = in_.accept('\\');
    const char c = in_.peek();
    if (in_.at_end() || !is_ascii(c)) return expected("an ASCII character");
    in_.advance();
    in_.accept('\'');
    last_end_ = in_.offset();
    return Expression(Quantity{escaped ? unescaped(c) : c});
  }
  const Span word = name();
  const std::string_view text = source_.text(word);
  if (text.empty()) return expected("an operand");
  if (is_digit(text[0]) && !is_local_label_reference(text)) {
    if (const std::optional<std::int64_t> number = number_in(text))
      return Expression(Quantity{*number});
    return refuse("syntax"_code, word.begin,
                  fmt::format("'{}' is not a number of at most 64 bits", excerpt(text)));
  }
  if (text == ".") return Expression(Quantity{static_cast<std::int64_t>(location_), 1});
  if (const auto known = constants_.find(text); known != constants_.end()) {
    return Expression(Quantity{known->second});
  }
  if (in_.accept("@PLT") || in_.accept("@plt")) last_end_ = in_.offset();
  return Expression(word);
}

std::optional<std::int64_t> Syntax::constant() {
  skip_blanks();
  const std::uint32_t begin = in_.offset();
  const std::optional<Expression> written = expression();
  if (!written) return std::nullopt;
  const auto defined_so_far = [&](Span symbol) {
    const std::optional<Quantity> known = value_of(symbol);
    if (!known) {
      diagnostics_.error("syntax"_code, symbol,
                         fmt::format("expected a constant, but '{}' is not defined before this",
                                     excerpt(source_.text(symbol))));
    }
    return known;
  };
  const std::optional<Quantity> value = written->evaluate(defined_so_far, diagnostics_);
  if (!value) return std::nullopt;
  if (value->addresses == 0) return value->number;
  return refuse("syntax"_code, begin, "expected a constant, but this depends on a label");
}

std::optional<Quantity> Syntax::value_of(Span symbol) const {
  if (const std::optional<Address> address = labels_.address_of(symbol)) {
    return Quantity{static_cast<std::int64_t>(*address), 1};
  }
  const auto found = constants_.find(source_.text(symbol));
  return found == constants_.end() ? std::nullopt : std::optional(Quantity{found->second});
}

// operand = ["*"] (REGISTER | "$" expression | ["%fs:"] memory)
std::optional<WrittenOperand> Syntax::operand(bool of_branch) {
  in_operands_ = true;
  const bool indirect = of_branch && accept('*');
  if (accept('$')) {
    const std::optional<Expression> value = expression();
    if (!value) return std::nullopt;
    WrittenOperand written{{Operand::Kind::immediate}, *value};
    written.operand.value = value->constant();
    return written;
  }
  if (peek() == '%' && in_.accept("%fs:")) return memory(thread_base);
  if (peek() == '%') {
    const std::optional<Operand> named = register_operand();
    return named ? std::optional(WrittenOperand{*named}) : std::nullopt;
  }
  std::optional<WrittenOperand> written = memory(0);
  if (written && of_branch && !indirect && written->operand.base == Register::none &&
      written->operand.index == Register::none) {
    written->operand.kind = Operand::Kind::label;
  }
  return written;
}

std::optional<Operand> Syntax::register_operand() {
  const std::uint32_t begin = in_.offset();
  accept('%');
  const std::string text = to_lower(source_.text(name()));
  if (const std::optional<Operand> found = find_register(text)) return found;
  if (text.starts_with("xmm") || text.starts_with("ymm")) {
    return refuse("unsupported"_code, begin, "vector registers are unsupported");
  }
  return refuse("unknown-register"_code, begin,
                fmt::format("there is no register '%{}'", excerpt(text)),
                text.size() > 1 && text[0] == 'e' && is_digit(text[1])
                    ? "the 32-bit forms of %r8 to %r15 are %r8d to %r15d"
                    : "");
}

bool Syntax::at_address_registers() {
  if (peek() != '(') return false;
  const std::uint32_t opener = in_.offset();
  in_.advance();
  const char next = peek();
  in_.seek(opener);
  return next == '%' || next == ',';
}

// memory = expression | [expression] address_registers
std::optional<WrittenOperand> Syntax::memory(Address segment) {
  skip_blanks();
  const std::uint32_t begin = in_.offset();
  const std::optional<Expression> displacement =
      at_address_registers() ? Expression{} : expression();
  if (!displacement) return std::nullopt;
  WrittenOperand written{{Operand::Kind::memory}, *displacement};
  if (accept('(') && !address_registers(written.operand)) return std::nullopt;
  if (displacement->constant() < INT32_MIN || displacement->constant() > INT32_MAX) {
    return refuse("constant-range"_code, begin,
                  "a displacement has at most 32 bits, with its sign");
  }
  if (segment != 0) {
    const Expression base(Quantity{static_cast<std::int64_t>(segment)});
    written.value.combine(Operator::add, base, span_from(begin), diagnostics_);
  }
  written.operand.value = written.value.constant();
  return written;
}

// address_registers = "(" ("%rip" | [REGISTER] ["," REGISTER ["," [constant]]]) ")"
bool Syntax::address_registers(Operand& operand) {
  const std::uint32_t begin = in_.offset() - 1;
  // A label's address is known, so there is no need to count from the instruction.
  const bool is_relative = peek() == '%' && (in_.accept("%rip") || in_.accept("%RIP"));
  if (!is_relative && peek() != ',' && !address_register(operand, operand.base)) return false;
  std::optional<std::int64_t> scale = 1;
  if (!is_relative && accept(',')) {
    if (!address_register(operand, operand.index)) return false;
    if (accept(',') && peek() != ')') scale = constant();
  }
  if (!scale) return false;
  if (!accept(')')) {
    expected("')'");
  } else if (*scale != 1 && *scale != 2 && *scale != 4 && *scale != 8) {
    refuse("bad-address"_code, begin, fmt::format("the scale is 1, 2, 4 or 8, not {}", *scale));
  } else if (operand.index == Register::rsp) {
    refuse("bad-address"_code, begin, "the stack pointer cannot be an index");
  } else {
    operand.scale = static_cast<std::uint8_t>(*scale);
    return true;
  }
  return false;
}

bool Syntax::address_register(Operand& operand, Register& role) {
  if (peek() != '%') {
    expected("a register", "an address is displacement(base, index, scale)");
    return false;
  }
  const std::uint32_t begin = in_.offset();
  const std::optional<Operand> named = register_operand();
  if (!named) return false;
  const bool narrow = named->size == 4;
  if (named->size < 4 || (operand.base != Register::none && narrow != operand.narrow_address)) {
    refuse("bad-address"_code, begin, "an address is made from 64-bit registers",
           narrow ? "widen an index with movslq first" : "");
    return false;
  }
  operand.narrow_address = narrow;
  role = named->base;
  return true;
}

std::optional<std::string> Syntax::string() {
  if (!accept('"')) return expected("a string");
  std::string bytes;
  while (!in_.accept('"')) {
    const bool escaped = in_.accept('\\');
    if (in_.at_end() || in_.peek() == '\n') return expected("a closing quote");
    int octal = 0, digits = 0;
    for (; escaped && digits < 3 && is_digit(in_.peek()); ++digits, in_.advance()) {
      octal = octal * 8 + (in_.peek() - '0');
    }
    bytes += digits > 0 ? static_cast<char>(octal) : escaped ? unescaped(in_.peek()) : in_.peek();
    if (digits == 0) in_.advance();
  }
  last_end_ = in_.offset();
  return bytes;
}

std::nullopt_t Syntax::expected(std::string_view what, std::string hint) {
  const bool ended = at_statement_end();
  if (!ended && plain_form_of(in_.peek_character()) != '\0') {
    in_.take_stray_character(diagnostics_);
    return std::nullopt;
  }
  const std::uint32_t begin = in_.offset();
  if (in_.rest().starts_with("//")) hint = "after an instruction, a comment starts with '#'";
  if (!ended) in_.take_character();
  in_.take_while(is_name_part);
  last_end_ = in_.offset();
  const std::string found =
      ended ? "the end of the line" : "'" + excerpt(in_.text_from(begin)) + "'";
  return refuse("syntax"_code, begin, fmt::format("expected {}, but found {}", what, found),
                std::move(hint));
}

std::nullopt_t Syntax::refuse(Code code, std::uint32_t begin, std::string message,
                              std::string hint) {
  diagnostics_.error(code, span_from(begin), std::move(message), std::move(hint));
  return std::nullopt;
}

}  // namespace pauta::x86
