#include "lang/bpl/parser.h"

#include <fmt/core.h>

#include <algorithm>

#include "lang/bpl/line.h"
#include "lang/common/wording.h"

namespace pauta::bpl {
namespace {

constexpr std::size_t most_parameters = 3;

// Takes the next word if it is one of `words`, which are in the order of `Enum`.
template <class Enum>
std::optional<Enum> accept_one_of(Line& line, std::initializer_list<std::string_view> words) {
  for (const std::string_view& word : words) {
    if (line.accept(word)) return static_cast<Enum>(&word - words.begin());
  }
  return std::nullopt;
}

class Parser {
 public:
  Parser(const Source& source, const Course& course, Diagnostics& diagnostics)
      : source_(source),
        course_(course),
        diagnostics_(diagnostics),
        line_(source, 1, course, diagnostics) {
    if (line_.peek().empty()) next_line();
  }

  Tree program();

 private:
  Function function();
  void definitions(Function& function);
  void local(Function& function);
  void commands(Function& function);
  std::optional<Command> conditional();
  bool has_endif() const;
  std::optional<Command> simple();
  decltype(Command::form) assignment();
  std::vector<Term> terms(std::string_view noun);

  bool at(std::string_view word) const { return line_.at(word); }
  bool at_local() const { return at("var") || at("reg") || at("vet"); }
  bool at_function_end() const { return at("end") || at("function") || at_file_end(); }
  bool at_file_end() const { return line_.peek().empty() || diagnostics_.full(); }
  bool accept_line(std::string_view keyword);
  void missing(std::string_view keyword, std::string hint);
  // For a message that quotes only keywords.
  void error(Code code, std::optional<Span> span, std::string message, std::string hint = {}) {
    diagnostics_.error(code, span, in_words_of(course_, std::move(message)),
                       in_words_of(course_, std::move(hint)));
  }
  // Ends this line, and moves to the next that isn't blank. True if this one had no error.
  bool next_line();

  const Source& source_;
  const Course& course_;
  Diagnostics& diagnostics_;
  int number_ = 1;
  Line line_;
  Span previous_;
  // The `if`s that were refused for holding another, and whose `endif` is still to come.
  int unclosed_ = 0;
};

// program = function+
Tree Parser::program() {
  Tree tree;
  while (!at_file_end()) {
    if (at("function")) {
      tree.push_back(function());
      continue;
    }
    line_.fail("'function'");
    while (!at_file_end() && !at("function")) {
      line_.skip();
      next_line();
    }
  }
  if (tree.empty() && !diagnostics_.has_errors()) {
    error("missing-keyword"_code, {}, "the file has no 'function'");
  }
  return tree;
}

// function = "function" fN param{0,3} / definitions / command* / "return" value / "end"
Function Parser::function() {
  line_.expect("function");
  Function result{line_.function_name()};
  result.parameters = terms("parameters");
  result.header = line_.span();
  next_line();
  definitions(result);
  commands(result);
  if (!accept_line("end")) missing("end", "every function closes with it");
  result.span = cover(result.header, previous_);
  return result;
}

// definitions = "def" / local* / "enddef"
void Parser::definitions(Function& function) {
  const bool opened = accept_line("def");
  if (!opened) missing("def", "'def' and 'enddef' follow the header, even with nothing between");
  // Any line that is plainly no command is taken for a misspelt local.
  while (at_local() || (opened && !at("enddef") && !line_.at_term() && !at("get") && !at("set") &&
                        !at("if") && !at("return") && !at_function_end())) {
    local(function);
  }
  if (!accept_line("enddef") && opened) missing("enddef", "it closes the local variables");
}

// local = "var" viN | "reg" vrN | "vet" vaN "size" ciN
void Parser::local(Function& function) {
  constexpr std::string_view forms[] = {"'var' declares viN", "'reg' declares vrN",
                                        "'vet' declares vaN"};
  const std::optional<int> keyword = accept_one_of<int>(line_, {"var", "reg", "vet"});
  if (!keyword) line_.fail("'var', 'reg', 'vet' or 'enddef'");
  Local result{line_.term("a name")};
  const bool named = !line_.failed();
  if (named && keyword &&
      static_cast<int>(result.name.kind) != *keyword + static_cast<int>(Kind::var)) {
    diagnostics_.error(
        "name-kind"_code, result.name.span,
        fmt::format("{}, not '{}'", in_words_of(course_, std::string(forms[*keyword])),
                    excerpt(source_.text(result.name.span))));
    line_.skip();
  } else if (result.name.kind == Kind::vet) {
    line_.expect("size");
    const Term size = line_.constant();
    result.size = line_.failed() ? Term{Kind::constant, INT16_MAX} : size;
  }
  const Kind kind = result.name.kind;
  if (named && kind != Kind::constant && !is_parameter(kind)) function.locals.push_back(result);
  next_line();
}

void Parser::commands(Function& function) {
  bool returned = false;
  while (!at_function_end()) {
    if (at_local()) {
      error("syntax"_code, line_.next_span(),
            "local variables are declared between 'def' and 'enddef'", "move this line there");
      local(function);
      continue;
    }
    returned = at("return");
    if (std::optional<Command> command = at("if") ? conditional() : simple()) {
      function.commands.push_back(std::move(*command));
    }
  }
  if (returned || diagnostics_.full()) return;
  error("missing-return"_code, at("end") ? line_.next_span() : previous_,
        fmt::format("'{}' does not end with a 'return'", excerpt(source_.text(function.name.span))),
        "a function's last command is 'return', outside any 'if'");
}

// conditional = "if" value [RELATION value] / simple / "endif"
std::optional<Command> Parser::conditional() {
  line_.expect("if");
  If result{line_.term("a value")};
  if (const auto relation = accept_one_of<Relation>(line_, {"eq", "ne", "lt", "le", "gt", "ge"})) {
    result.relation = *relation;
    result.compares = true;
    result.right = line_.term("a value");
  } else if (!line_.peek().empty()) {
    line_.fail("'eq', 'ne', 'lt', 'le', 'gt' or 'ge'");
  }
  const Span header = line_.span();
  const bool is_whole = next_line();

  // With no `endif` in sight, only the first command is taken to be inside.
  const bool is_closed = has_endif();
  int count = 0;
  for (; !at("endif") && !at("if") && !at_function_end() && (is_closed || count == 0); ++count) {
    if (count == 1) {
      error("long-if"_code, line_.next_span(), "an 'if' holds only one command",
            "give this one an 'if' of its own");
    }
    if (std::optional<Command> command = simple()) result.body.push_back(std::move(*command));
  }
  if (count == 0 && !at_function_end()) {
    error("empty-if"_code, line_.next_span(),
          at("if") ? "an 'if' cannot hold another" : "an 'if' needs one command");
    if (at("if")) ++unclosed_;
  } else if (!is_closed) {
    error("missing-endif"_code, header, "this 'if' has no 'endif'",
          "write 'endif' after its one command");
  }
  accept_line("endif");
  if (!is_whole) return std::nullopt;
  return Command{cover(header, previous_), std::move(result)};
}

// Whether an `endif` comes before the next `if` and the function's end.
bool Parser::has_endif() const {
  for (int number = number_; number <= source_.line_count(); ++number) {
    const Line line(source_, number, course_, diagnostics_);
    if (line.at("endif")) return true;
    if (line.at("if") || line.at("end") || line.at("function")) break;
  }
  return false;
}

// simple = "get" array "index" ciN "to" target | "set" array "index" ciN "with" value
//        | "return" value | assignment
std::optional<Command> Parser::simple() {
  if (unclosed_ > 0 && accept_line("endif")) {
    --unclosed_;
    return std::nullopt;
  }
  Command command;
  if (const bool gets = line_.accept("get"); gets || line_.accept("set")) {
    const Term array = line_.term("an array");
    line_.expect("index");
    const Term index = line_.constant();
    line_.expect(gets ? "to" : "with");
    const Term other = line_.term(gets ? "a variable" : "a value");
    command.form = Set{array, index, other};
    if (gets) command.form = Get{array, index, other};
  } else if (line_.accept("return")) {
    command.form = Return{line_.term("a value")};
  } else if (line_.at_term()) {
    command.form = assignment();
  } else {
    line_.fail("a command", at("call")    ? "a call's result is always assigned: vi1 = call f1"
                            : at("endif") ? "no 'if' is open"
                                          : "a command starts with get, set, if, return or a "
                                            "variable, which is called viN or vrN");
  }
  command.span = line_.span();
  return next_line() ? std::optional(std::move(command)) : std::nullopt;
}

// assignment = target "=" (value [("+" | "-" | "*" | "/") value] | "call" fN (value | array){0,3})
decltype(Command::form) Parser::assignment() {
  const Term target = line_.term("a variable");
  line_.expect("=");
  if (line_.accept("call")) return Call{target, line_.function_name(), terms("arguments")};
  const Term left = line_.term("a value");
  const auto arithmetic = accept_one_of<Arithmetic>(line_, {"+", "-", "*", "/"});
  if (!arithmetic) return Assignment{target, left};
  return Operation{target, left, *arithmetic, line_.term("a value")};
}

std::vector<Term> Parser::terms(std::string_view noun) {
  std::vector<Term> list;
  while (!line_.peek().empty() && !line_.failed()) {
    if (list.size() == most_parameters && line_.at_term()) {
      diagnostics_.error("argument-count"_code, line_.next_span(),
                         fmt::format("a function has at most {} {}", most_parameters, noun));
      line_.skip();
      break;
    }
    const Term term = line_.term("a name, or the end of the line");
    if (!line_.failed()) list.push_back(term);
  }
  return list;
}

bool Parser::accept_line(std::string_view keyword) {
  if (!line_.accept(keyword)) return false;
  next_line();
  return true;
}

void Parser::missing(std::string_view keyword, std::string hint) {
  error("missing-keyword"_code, at_file_end() ? previous_ : line_.next_span(),
        fmt::format("'{}' is missing {} this line", keyword, at_file_end() ? "after" : "before"),
        std::move(hint));
}

bool Parser::next_line() {
  line_.expect_end();
  const bool was_whole = !line_.failed();
  previous_ = line_.span();
  while (number_ < source_.line_count()) {
    line_ = Line(source_, ++number_, course_, diagnostics_);
    if (!line_.peek().empty()) return was_whole;
  }
  line_.skip();
  return was_whole;
}

}  // namespace

Tree parse(const Source& source, const Course& course, Diagnostics& diagnostics) {
  return Parser(source, course, diagnostics).program();
}

}  // namespace pauta::bpl
