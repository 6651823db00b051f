// Programs and commands, in the book's syntax and in the one that closes them with `end`.
#include <fmt/core.h>

#include "lang/triangle/parser.h"
#include "machine/tam/program.h"

namespace pauta::triangle {

Parser::Parser(const Source& source, const Course& course, Tree& tree, Diagnostics& diagnostics)
    : words_(course), in_(source, words_, diagnostics), tree_(tree), diagnostics_(diagnostics) {
  sort_constructs(course);
}

// program = command
bool Parser::program() {
  const Span first = in_.token().span;
  Sequence whole;
  if (in_.at(Tok::let) && !at_any(command_starts_)) {
    // The `let` around a whole program is not a level that anyone counts.
    whole.commands.push_back(let_command());
  } else {
    add_single(whole, {});
  }
  while (more_commands({})) add_single(whole, {});
  tree_.program = make<Command>(first, std::move(whole));
  while (!in_.at(Tok::end_of_file)) {
    in_.fail("the end of the program",
             words_.is_end_closed ? "this 'end' closes nothing" : "this 'end' has no 'begin'");
    in_.take();
    in_.find_landmark();
    command();
  }
  return !in_.was_ever_lost();
}

// command = single (";" single)*
Command* Parser::command(const Closers& closers) {
  const Span first = in_.token().span;
  Sequence sequence;
  do {
    add_single(sequence, closers);
  } while (more_commands(closers));
  return make<Command>(first, std::move(sequence));
}

void Parser::add_single(Sequence& sequence, const Closers& closers) {
  if (!in_.at_one_of(closers) && at_command()) {
    sequence.commands.push_back(single());
  } else if (words_.is_end_closed && at_closer(closers)) {
    in_.complain("empty-command"_code, "expected a command before this",
                 sequence.commands.empty()
                     ? fmt::format("the command that does nothing is '{}'", words_.skip)
                     : fmt::format("remove the ';' on line {}, since it only separates commands",
                                   in_.previous_line()));
  } else if (words_.is_end_closed) {
    in_.fail("a command", at_declaration() ? "declarations stand between 'let' and 'in'" : "");
  }
}

bool Parser::at_closer(const Closers& closers) const {
  return in_.at(Tok::end) || in_.at(Tok::end_of_file) || in_.at_one_of(closers);
}

// Takes what stands between two commands. False where they end.
bool Parser::more_commands(const Closers& closers) {
  if (at_closer(closers)) return false;
  if (at_command() && in_.token().starts_line) {
    in_.complain("missing-semicolon"_code, "expected ';' before this command",
                 fmt::format("add ';' at the end of line {}", in_.previous_line()));
    return true;
  }
  if (!in_.at(Tok::semicolon)) {
    in_.fail(fmt::format("';' or '{}'", closers.empty() ? words_.spelling(Tok::end) : closers[0]),
             at_declaration()      ? "declarations stand between 'let' and 'in'"
             : in_.at(Tok::dot)    ? "a program ends without a full stop"
             : !in_.at(Tok::else_) ? ""
             : words_.is_end_closed
                 ? "this 'else' has no 'if', or an 'end' is missing before it"
                 : "this 'else' has no 'if'; group commands with 'begin' and 'end'");
  }
  if (in_.find_landmark(closers)) {
    if (at_closer(closers)) return false;
    if (at_declaration()) {
      declaration();
    } else if (!at_command()) {
      in_.take();
    }
    return true;
  }
  return in_.accept(Tok::semicolon);
}

bool Parser::at_command() const {
  return at_base_command() || at_any(command_starts_) ||
         (commands_start_with_values_ && at_expression());
}

bool Parser::at_base_command() const {
  switch (in_.kind()) {
    case Tok::name:
    case Tok::begin:
    case Tok::let:
    case Tok::if_:
    case Tok::parsed_command:
    case Tok::parsed_expression: return true;
    default:
      return words_.is_end_closed ? in_.at_text(words_.skip) || in_.at_text(words_.loop)
                                  : in_.at(Tok::while_);
  }
}

// single = construct | base_single
Command* Parser::single() {
  Command* added = construct<Command>(command_starts_);
  return added != nullptr ? added : base_single();
}

// base_single = (nothing) | simple_command | block | let | if | while
// end-closed:   SKIP | simple_command | let | closed_if | loop
Command* Parser::base_single() {
  const auto deeper = [&](Command* (Parser::*parse)()) {
    return nested(commands_, [&] { return (this->*parse)(); });
  };
  if (in_.at_text(words_.skip)) return make<Command>(in_.take().span, Sequence{});
  if (in_.at_text(words_.loop)) return deeper(&Parser::loop_command);
  switch (in_.kind()) {
    case Tok::parsed_command: return parsed_[static_cast<std::size_t>(in_.take().value)].command;
    case Tok::begin: return deeper(&Parser::block);
    case Tok::let: return deeper(&Parser::let_command);
    case Tok::if_: return deeper(words_.is_end_closed ? &Parser::closed_if : &Parser::if_command);
    case Tok::while_:
      if (!words_.is_end_closed) return deeper(&Parser::while_command);
      [[fallthrough]];
    default: return at_command() ? simple_command() : make<Command>(in_.token().span, Sequence{});
  }
}

// A single whose "begin" belongs to the construct around it, and so is no further level.
Command* Parser::body() {
  return in_.at(Tok::begin) && !at_any(command_starts_) ? block() : single();
}

// The body of a `let` or a procedure: single, or where commands are end-closed, command "end".
Command* Parser::closed_body(Span opener) {
  if (!words_.is_end_closed) return body();
  Command* inside = command();
  expect_closer(words_.spelling(Tok::end), opener);
  return inside;
}

// block = "begin" command "end"
Command* Parser::block() {
  const Span keyword = in_.take().span;
  Command* inside = command();
  expect_closer(words_.spelling(Tok::end), keyword);
  inside->span = in_.span_from(keyword);
  return inside;
}

void Parser::expect_closer(std::string_view closer, Span opener) {
  if (in_.accept_text(closer)) return;
  const Source& source = diagnostics_.source();
  in_.fail(fmt::format("'{}'", closer),
           fmt::format("the '{}' on line {} is still open", source.text(opener),
                       source.line_of(opener.begin)));
}

// simple_command = assignment | call | a construct that starts with a hole
Command* Parser::simple_command() {
  count_instruction();
  const Span first = in_.token().span;
  if (command_continuations_.empty() && in_.at(Tok::name)) {
    in_.take();
    return in_.at(Tok::left_paren) ? make<Command>(first, call(first))
                                   : assignment(first, vname(first));
  }
  Expression* start = commands_start_with_values_
                          ? bare_expression(tokens_after_first_hole(command_continuations_))
                          : base_primary();
  if (start == nullptr) return nullptr;
  if (Command* added = construct<Command>(command_continuations_, start)) return added;
  if (auto* invoked = std::get_if<Call>(&start->form)) {
    return make<Command>(first, std::move(*invoked));
  }
  if (Vname* target = as_vname(*start)) return assignment(first, std::move(*target));
  in_.fail("the rest of a command", "an expression alone is not a command");
  return nullptr;
}

// assignment = vname ":=" expr
Command* Parser::assignment(Span first, Vname target) {
  if (in_.at_operator("=") || in_.at(Tok::is)) {
    in_.complain("assign-symbol"_code, fmt::format("'{}' does not assign", in_.text()),
                 "write := to assign");
    in_.take();
  } else if (words_.is_end_closed && diagnostics_.source().text(first) == "begin") {
    in_.fail("':=' or '(' after the name 'begin'",
             "this syntax has no 'begin': several commands can stand wherever one can");
  } else if (!in_.accept(Tok::becomes)) {
    in_.fail("':=' or '('", in_.at(Tok::operator_) ? "an assignment is written x := x + 1"
                            : in_.at(Tok::semicolon) || in_.token().starts_line
                                ? "a call needs its parentheses, even when they are empty"
                                : "");
  }
  Expression* value = expression();
  return make<Command>(first, Assign{std::move(target), value});
}

// while = "while" expr "do" single
Command* Parser::while_command() {
  const Span keyword = in_.take().span;
  While loop{expression()};
  in_.expect_landmark(Tok::do_);
  loop.body = body();
  return make<Command>(keyword, loop);
}

// loop = LOOP ("while" | "until") expr "do" command CLOSE
//      | LOOP "do" command ("while" | "until") expr CLOSE
Command* Parser::loop_command() {
  const Span keyword = in_.take().span;
  const std::string_view while_ = words_.spelling(Tok::while_);
  Command* first_body = in_.accept(Tok::do_) ? command({while_, words_.until}) : nullptr;
  While loop{nullptr, first_body, in_.accept_text(words_.until), first_body != nullptr};
  if (!loop.is_until && !in_.accept(Tok::while_)) {
    in_.fail(fmt::format("{}'{}' or '{}'", loop.tests_last ? "" : words_.describe(Tok::do_) + ", ",
                         while_, words_.until));
  }
  loop.condition = expression();
  if (!loop.tests_last) {
    in_.expect_landmark(Tok::do_);
    loop.body = command({words_.close});
  }
  expect_closer(words_.close, keyword);
  return make<Command>(keyword, loop);
}

// let = "let" decls "in" closed_body
Command* Parser::let_command() {
  const Span keyword = in_.take().span;
  Let<Command> phrase{declarations()};
  in_.expect_landmark(Tok::in);
  phrase.body = closed_body(keyword);
  return make<Command>(keyword, std::move(phrase));
}

// if = "if" expr "then" single "else" single
Command* Parser::if_command() {
  const Span keyword = in_.token().span;
  If<Command> choice{condition_and_then(), body()};
  if (in_.at(Tok::semicolon) && in_.peek() == Tok::else_) {
    in_.complain("stray-semicolon"_code, "a ';' ends the 'if' before its 'else'", "remove it");
    in_.take();
  }
  if (in_.at(Tok::semicolon) || in_.at(Tok::in) || at_closer({})) {
    in_.complain("missing-else"_code,
                 fmt::format("the 'if' on line {} has no 'else'",
                             diagnostics_.source().line_of(keyword.begin)),
                 "every 'if' has one: write 'else' here, with nothing after it");
  } else {
    in_.expect_landmark(Tok::else_, "every 'if' has one");
  }
  choice.second = in_.at(Tok::if_) && !at_any(command_starts_) ? if_command() : body();
  return make<Command>(keyword, choice);
}

// closed_if = "if" expr "then" command (ELSIF expr "then" command)* "else" command "end"
Command* Parser::closed_if() {
  const Span keyword = in_.token().span;
  If<Command> choice{condition_and_then(), command({words_.spelling(Tok::else_), words_.elsif})};
  if (in_.at_text(words_.elsif)) {
    choice.second = closed_if();
    return make<Command>(keyword, choice);
  }
  if (in_.at(Tok::end)) {
    in_.complain("missing-else"_code,
                 fmt::format("the 'if' on line {} has no 'else'",
                             diagnostics_.source().line_of(keyword.begin)),
                 fmt::format("every 'if' has one: write 'else {}' here", words_.skip));
    choice.second = make<Command>(in_.token().span, Sequence{});
  } else {
    in_.expect_landmark(Tok::else_, "every 'if' has one");
    choice.second = command();
  }
  expect_closer(words_.spelling(Tok::end), keyword);
  return make<Command>(keyword, choice);
}

// ("if" | ELSIF) expr "then"
Expression* Parser::condition_and_then() {
  in_.take();
  count_link();
  Expression* condition = expression();
  in_.expect_landmark(Tok::then);
  return condition;
}

// A program many times too long for the code store is refused before its tree fills the memory.
void Parser::count_instruction() {
  if (++certain_instructions_ != 64 * tam::code_store_size) return;
  tam::report_full_code_store(in_.token().span, diagnostics_);
  in_.give_up();
}

// Each operator of a chain, and each `if` of a ladder, makes the tree deeper although nothing is
// nested. Each also takes an instruction, so the size of the code store limits that depth.
void Parser::count_link() {
  if (++links_ != tam::code_store_size) return;
  tam::report_full_code_store(in_.token().span, diagnostics_);
  in_.give_up();
}

}  // namespace pauta::triangle
