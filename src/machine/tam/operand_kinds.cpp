#include "machine/tam/operand_kinds.h"

#include <algorithm>
#include <map>

#include "machine/tam/flow.h"

namespace pauta::tam {
namespace {

enum class WordKind {
  unknown,
  literal,
  // The result of arithmetic on numbers, or of a comparison.
  number,
  // What a variable or a function gave. That is an address only in a language with pointers.
  stored,
  address,
  // The result of `new`, which has not been stored yet.
  new_block,
};

bool is_address(WordKind kind) { return kind == WordKind::address || kind == WordKind::new_block; }

// What can be said of a word that has one kind or the other.
WordKind either(WordKind a, WordKind b) {
  if (a == b) return a;
  const bool both_plain = std::min(a, b) > WordKind::unknown && std::max(a, b) <= WordKind::stored;
  return both_plain ? std::max(a, b) : WordKind::unknown;
}

class KindChecker {
 public:
  explicit KindChecker(const Program& program);

  std::set<CodeAddress> check();

 private:
  struct Callee {
    // Nothing if it never returns.
    std::optional<Signature> signature;
    bool has_closure = false;
    // What its calls pass, by displacement from LB.
    std::map<Word, WordKind> arguments;
  };

  void note_routine(CodeAddress entry, bool has_closure);
  void step(const Instruction& instruction);
  WordKind loaded_from(Register r, std::int64_t d) const;
  void store(Word words);
  void call_routine(Callee& callee);
  void call_primitive(Primitive primitive);
  void calculate(Primitive primitive, Signature signature);
  void require(bool is_sound);
  void forget_stack();
  WordKind pop();
  void push(WordKind kind, Word words = 1);

  const Program& program_;
  const std::vector<Instruction>& code_;
  std::vector<bool> is_entered_;
  std::map<CodeAddress, Callee> routines_;
  // For each instruction; null in the main program.
  std::vector<const Callee*> owners_;
  bool has_pointers_ = false;
  CodeAddress at_ = 0;
  // The top of the stack. Nothing is known of the words beneath.
  std::vector<WordKind> stack_;
  // Nothing that has run since the top word was pushed can have looked at it.
  bool is_top_unread_ = false;
  std::set<CodeAddress> misused_;
};

KindChecker::KindChecker(const Program& program)
    : program_(program), code_(program.code), is_entered_(code_.size()), owners_(code_.size()) {
  for (CodeAddress at = 0; at < code_.size(); ++at) {
    if (const auto target = jump_target(code_, at)) is_entered_[*target] = true;
    const std::int64_t target = fixed_target(code_[at], at).value_or(-1);
    const Op op = code_[at].op;
    if ((op == Op::call || op == Op::loada) && target >= 0 && target < std::ssize(code_)) {
      note_routine(static_cast<CodeAddress>(target), op == Op::loada);
    }
  }
}

void KindChecker::note_routine(CodeAddress entry, bool has_closure) {
  const auto [known, is_new] = routines_.try_emplace(entry);
  Callee& routine = known->second;
  routine.has_closure = routine.has_closure || has_closure;
  if (!is_new) return;
  is_entered_[entry] = true;
  const std::vector<bool> body = reachable_from(entry, code_);
  for (CodeAddress at = 0; at < code_.size(); ++at) {
    if (!body[at]) continue;
    owners_[at] = &routine;
    if (code_[at].op == Op::return_) routine.signature = {code_[at].d, code_[at].n};
  }
}

// A routine's body usually comes before its calls. So the first pass learns what each routine is
// passed, and whether addresses are stored, and the second judges.
std::set<CodeAddress> KindChecker::check() {
  for (int pass = 0; pass < 2; ++pass) {
    misused_.clear();
    forget_stack();
    for (at_ = 0; at_ < code_.size(); ++at_) {
      if (is_entered_[at_]) forget_stack();
      step(code_[at_]);
    }
  }
  return std::move(misused_);
}

void KindChecker::step(const Instruction& instruction) {
  const auto [op, r, n, d] = instruction;
  switch (op) {
    case Op::load:
      for (Word i = 0; i < n; ++i) push(loaded_from(r, std::int64_t{d} + i));
      return;
    case Op::loada:
      return push(fixed_target(instruction, at_) ? WordKind::unknown : WordKind::address);
    case Op::loadl: return push(WordKind::literal);
    case Op::loadi: require(pop() != WordKind::number); return push(WordKind::stored, n);
    case Op::storei: require(pop() != WordKind::number); return store(n);
    case Op::store: return store(n);
    case Op::jumpif: return require(!is_address(pop()));
    case Op::pop: require(n > 0 || pop() != WordKind::new_block); break;
    case Op::return_:
    case Op::halt: require(n > 0 || !is_top_unread_); break;
    case Op::call: {
      const std::int64_t target = fixed_target(instruction, at_).value_or(-1);
      if (const auto primitive = program_.primitives.at(target)) return call_primitive(*primitive);
      if (target >= 0 && target < std::ssize(code_)) {
        return call_routine(routines_[static_cast<CodeAddress>(target)]);
      }
      break;
    }
    default: break;
  }
  forget_stack();
}

WordKind KindChecker::loaded_from(Register r, std::int64_t d) const {
  if (r == Register::sb || (links_to(r) && d >= link_words)) return WordKind::stored;
  const Callee* owner = owners_[at_];
  if (r != Register::lb || owner == nullptr || owner->has_closure || d < INT32_MIN) {
    return WordKind::unknown;
  }
  const auto passed = owner->arguments.find(static_cast<Word>(d));
  if (passed == owner->arguments.end()) return WordKind::unknown;
  return passed->second == WordKind::literal ? WordKind::number : passed->second;
}

void KindChecker::store(Word words) {
  for (Word i = 0; i < words; ++i) has_pointers_ = is_address(pop()) || has_pointers_;
}

void KindChecker::call_routine(Callee& callee) {
  if (!callee.signature || callee.signature->arguments > largest_value) return forget_stack();
  for (Word d = -1; d >= -std::max(callee.signature->arguments, 0); --d) {
    WordKind kind = pop();
    if (kind == WordKind::new_block) kind = WordKind::address;
    WordKind& known = callee.arguments.try_emplace(d, kind).first->second;
    known = either(known, kind);
  }
  // The routine may have read a constant that lies on the stack.
  is_top_unread_ = false;
  push(WordKind::stored, callee.signature->result);
}

void KindChecker::call_primitive(Primitive primitive) {
  const Signature signature = program_.primitives[primitive].signature;
  if (primitive == Primitive::get || primitive == Primitive::getint) {
    const WordKind given = pop();
    require(given == WordKind::address || given == WordKind::unknown ||
            (given == WordKind::stored && has_pointers_));
  } else if (is_comparison_of_values(primitive)) {
    const WordKind size = pop();
    require(size == WordKind::literal || size == WordKind::unknown);
    forget_stack();
    push(WordKind::number);
  } else if (is_added(primitive) || primitive == Primitive::dispose) {
    for (Word i = 0; i < signature.arguments; ++i) pop();
  } else if (primitive != Primitive::id) {
    calculate(primitive, signature);
  }
}

void KindChecker::calculate(Primitive primitive, Signature signature) {
  using enum Primitive;
  const WordKind right = signature.arguments == 2 ? pop() : WordKind::number;
  const WordKind left = signature.arguments >= 1 ? pop() : WordKind::number;
  const bool keeps_address =
      primitive == add || primitive == sub || primitive == succ || primitive == pred;
  if (!keeps_address) {
    const bool compares = primitive >= lt && primitive <= gt;
    require(compares || (!is_address(left) && !is_address(right)));
    return push(primitive == new_ ? WordKind::new_block : WordKind::number, signature.result);
  }
  if (is_address(right)) {
    require(primitive == add ? !is_address(left) : is_address(left) || left == WordKind::unknown);
  }
  if (is_address(left) || is_address(right)) {
    return push(primitive == sub && is_address(right) ? WordKind::unknown : WordKind::address);
  }
  // A literal may be an address that the compiler worked out, to which an index is being added.
  const WordKind sum = either(left, right);
  const bool has_literal = left == WordKind::literal || right == WordKind::literal;
  push(sum == WordKind::literal || (sum == WordKind::number && has_literal) ? WordKind::stored
                                                                            : sum);
}

void KindChecker::require(bool is_sound) {
  if (!is_sound) misused_.insert(at_);
}

void KindChecker::forget_stack() {
  stack_.clear();
  is_top_unread_ = false;
}

WordKind KindChecker::pop() {
  is_top_unread_ = false;
  if (stack_.empty()) return WordKind::unknown;
  const WordKind top = stack_.back();
  stack_.pop_back();
  return top;
}

void KindChecker::push(WordKind kind, Word words) {
  is_top_unread_ = is_top_unread_ || words > 0;
  stack_.insert(stack_.end(), static_cast<std::size_t>(words), kind);
}

}  // namespace

std::set<CodeAddress> find_misused_operands(const Program& program) {
  return KindChecker(program).check();
}

}  // namespace pauta::tam
