#include "machine/tam/processor.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/tam/arithmetic.h"
#include "support/text.h"

namespace pauta::tam {

Stop Processor::run(std::uint64_t steps) {
  struct {
    void before(const Instruction&) {}
    void after(const Instruction&) {}
  } nobody;
  return run(steps, nobody);
}

std::int64_t Processor::rare_content(Register r) const {
  switch (r) {
    case Register::ct: return std::ssize(code_);
    case Register::pt: return primitive_base + static_cast<Word>(primitives().all().back());
    case Register::st: return state_.st;
    case Register::hb: return state_.hb();
    case Register::ht: return state_.ht;
    case Register::cp: return state_.cp;
    default: break;
  }
  Word base = state_.lb;
  for (int links = links_to(r).value_or(0); links > 0; --links) {
    if (!state_.holds(base, 1)) return broken_link;
    base = state_.at(base);
  }
  return base;
}

bool Processor::execute(const Instruction& instruction) {
  const Word st = state_.st;
  next_ = state_.cp + 1;
  if (!dispatch(instruction)) {
    state_.st = st;
    return false;
  }
  state_.cp = next_;
  ++state_.steps;
  return true;
}

inline bool Processor::dispatch(const Instruction& instruction) {
  const auto [op, r, n, d] = instruction;
  const std::int64_t base = content(r);
  const std::int64_t link = op == Op::call ? content(static_cast<Register>(n)) : 0;
  if (base == broken_link || link == broken_link) {
    return fail({"data-address"_code, "a static link points outside the data store"});
  }
  const std::int64_t address = base + d;
  switch (op) {
    case Op::load: return load(address, n, 0);
    case Op::loada: return push(static_cast<Word>(address));
    case Op::loadi: return has_words(1) && load(top(), n, 1);
    case Op::loadl: return push(d);
    case Op::store: return store(address, n, 0);
    case Op::storei: return has_words(1) && store(top(), n, 1);
    case Op::call: return call(address, static_cast<Word>(link), 0);
    case Op::calli: return has_words(closure_words) && call(top(), top(1), closure_words);
    case Op::return_: return return_from_routine(n, d);
    case Op::push: return keep_top(0, std::int64_t{state_.st} + d);
    case Op::pop: return keep_top(n, std::int64_t{state_.st} - n - d);
    case Op::jump: return jump(address);
    case Op::jumpi: return has_words(1) && jump(state_.at(--state_.st));
    case Op::jumpif: return has_words(1) && (state_.at(--state_.st) != n || jump(address));
    case Op::halt:
      next_ = state_.cp;
      ended_ = true;
      return true;
    case Op::unknown: break;
  }
  return fail({"unknown-instruction"_code,
               "unknown instruction: its operation, register or size is none of TAM's"});
}

// `popped` counts the words on top that gave the address, or the closure.
inline bool Processor::load(std::int64_t address, Word words, Word popped) {
  state_.st -= popped;
  if (!has_room(words) || !in_data_store(address, words)) return false;
  copy(address, state_.st, words);
  state_.st += words;
  return true;
}

inline bool Processor::store(std::int64_t address, Word words, Word popped) {
  if (!has_words(words + popped) || !in_data_store(address, words)) return false;
  state_.st -= words + popped;
  copy(state_.st, address, words);
  return true;
}

bool Processor::call(std::int64_t address, Word static_link, Word popped) {
  if (const auto which = primitives().at(address)) return primitive(*which, popped);
  if (is_free_for_primitives(address)) return fail(unknown_primitive(address));
  state_.st -= popped;
  if (!has_room(link_words) || !jump(address)) return false;
  state_.at(state_.st) = static_link;
  state_.at(state_.st + 1) = state_.lb;
  state_.at(state_.st + 2) = static_cast<Word>(state_.cp + 1);
  state_.lb = state_.st;
  state_.st += link_words;
  return true;
}

bool Processor::return_from_routine(Word result, Word arguments) {
  if (!in_data_store(state_.lb, link_words)) return false;
  const Word caller = state_.at(state_.lb + 1);
  if (!jump(state_.at(state_.lb + 2))) return false;
  if (!keep_top(result, std::int64_t{state_.lb} - arguments)) return false;
  state_.lb = caller;
  return true;
}

// Moves the top `words` words to `destination`, and makes the stack end after them.
bool Processor::keep_top(Word words, std::int64_t destination) {
  if (!has_words(words) || !has_words(state_.st - destination)) return false;
  if (!has_room(destination + words - state_.st)) return false;
  copy(state_.st - words, destination, words);
  state_.st = static_cast<Word>(destination + words);
  return true;
}

inline bool Processor::jump(std::int64_t address) {
  if (address < 0 || address >= std::ssize(code_)) return fail_for_target(address);
  next_ = static_cast<CodeAddress>(address);
  return true;
}

inline bool Processor::primitive(Primitive which, Word popped) {
  state_.st -= popped;
  const Word arguments = primitives()[which].signature.arguments;
  if (!has_words(arguments)) return false;
  if (is_comparison_of_values(which)) return compare_values(which == Primitive::eq);
  const Word a = arguments > 0 ? top(arguments - 1) : 0, b = arguments > 1 ? top() : 0;
  state_.st -= arguments;
  return apply(which, a, b);
}

inline bool Processor::apply(Primitive which, Word a, Word b) {
  Io& io = state_.io;
  switch (which) {
    case Primitive::id: return push(a);
    case Primitive::not_: return push(a != 1);
    case Primitive::and_: return push(a == 1 && b == 1);
    case Primitive::or_: return push(a == 1 || b == 1);
    case Primitive::succ:
    case Primitive::pred: return push_result(which, a, 1);
    case Primitive::neg: return push_result(which, 0, a);
    case Primitive::add:
    case Primitive::sub:
    case Primitive::mult:
    case Primitive::div:
    case Primitive::mod: return push_result(which, a, b);
    case Primitive::lt: return push(a < b);
    case Primitive::le: return push(a <= b);
    case Primitive::ge: return push(a >= b);
    case Primitive::gt: return push(a > b);
    case Primitive::eol: return push(io.eol());
    case Primitive::eof: return push(io.eof());
    case Primitive::get: return read_into(a, &Io::get);
    case Primitive::getint: return read_into(a, &Io::getint);
    case Primitive::geteol: return io.geteol() || fail(io.failure());
    case Primitive::put: io.put(a); return true;
    case Primitive::putint: io.putint(a); return true;
    case Primitive::puteol: io.puteol(); return true;
    case Primitive::new_: return allocate(a);
    default: return true;  // dispose and the added primitives only take their arguments
  }
}

bool Processor::compare_values(bool equal) {
  const Word size = top();
  if (size < 0) return fail({"negative-size"_code, fmt::format("values of {} words", size)});
  if (!has_words(2 * std::int64_t{size} + 1)) return false;
  state_.st -= 2 * size + 1;
  const auto first = state_.data.begin() + state_.st;
  return push(std::equal(first, first + size, first + size) == equal);
}

bool Processor::allocate(Word words) {
  if (words < 0) return fail({"negative-size"_code, fmt::format("a block of {} words", words)});
  if (!has_room(std::int64_t{words} + 1)) return false;
  state_.ht -= words;
  return push(state_.ht);
}

bool Processor::read_into(Word address, std::optional<Word> (Io::*read)()) {
  if (!in_data_store(address, 1)) return false;
  const std::optional<Word> value = (state_.io.*read)();
  if (!value) return fail(state_.io.failure());
  state_.at(address) = *value;
  return true;
}

inline bool Processor::push(Word value) {
  if (!has_room(1)) return false;
  state_.at(state_.st++) = value;
  return true;
}

inline bool Processor::push_result(Primitive which, Word left, Word right) {
  if (divides_by_zero(which, right)) return fail_for_result(which, left, right);
  const std::int64_t result = exact_result(which, left, right);
  return std::abs(result) <= maxint ? push(static_cast<Word>(result))
                                    : fail_for_result(which, left, right);
}

bool Processor::fail_for_words(std::int64_t words) {
  return fail({"stack-underflow"_code, fmt::format("this takes {} from a stack that holds {}",
                                                   count_of(words, "word"), state_.st)});
}

bool Processor::fail_for_room() {
  return fail(
      {"data-store-full"_code,
       fmt::format("the data store is full: the stack has outgrown its {}",
                   count_of(state_.ht, "word")),
       state_.hb() < largest_data_store
           ? fmt::format("if no recursion is endless, raise --mem, up to {}", largest_data_store)
           : "look for an endless recursion"});
}

bool Processor::fail_for_address(std::int64_t address) {
  const std::int64_t outside = address < 0 ? address : std::max<std::int64_t>(address, state_.hb());
  return fail({"data-address"_code,
               fmt::format("the address {} is outside the data store, which is at 0 to {}", outside,
                           state_.hb() - 1),
               "look for an index out of range"});
}

bool Processor::fail_for_target(std::int64_t address) {
  return fail({"code-address"_code,
               fmt::format("the code address {} is outside the program, which is at 0 to {}",
                           address, code_.size() - 1)});
}

bool Processor::fail_for_result(Primitive which, Word left, Word right) {
  return fail(arithmetic_fault(which, left, right));
}

bool Processor::ran_off_the_end() {
  state_.cp = static_cast<CodeAddress>(code_.size() - 1);
  return fail(
      {"code-address"_code, "the program ran past its last instruction", "end it with HALT"});
}

bool Processor::fail(Fault fault) {
  fault_ = std::move(fault);
  ended_ = true;
  return false;
}

// Word by word from the first, as the original does even where the two ranges overlap.
inline void Processor::copy(std::int64_t from, std::int64_t to, Word words) {
  for (Word i = 0; i < words; ++i) state_.at(to + i) = state_.at(from + i);
}

Stop Processor::stop() const {
  if (ended_ && !fault_) return {Stop::Kind::halted, {}, state_.cp};
  return {fault_ ? Stop::Kind::faulted : Stop::Kind::out_of_steps, fault_.value_or(Fault{}),
          state_.cp, calls_in_progress(state_, code_)};
}

}  // namespace pauta::tam
