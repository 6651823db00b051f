#include "machine/tam/shape.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "machine/tam/flow.h"
#include "support/text.h"

namespace pauta::tam {
namespace {

// The code addresses that the words of a frame may hold, by displacement from its base.
using CodeWords = std::map<std::int64_t, std::set<Word>>;

// Control arriving at an instruction.
struct Path {
  CodeAddress at = 0;
  RoutineId routine = main_program;
  Word height = 0;
  CodeWords stack;
};

// Adds the words [first, first + count) of `from` to `to`, at `destination`. True if that is news.
bool merge_words(const CodeWords& from, std::int64_t first, std::int64_t count, CodeWords& to,
                 std::int64_t destination) {
  bool grew = false;
  const CodeWords moved(from.lower_bound(first),
                        from.lower_bound(first + std::max<std::int64_t>(count, 0)));
  for (const auto& [displacement, addresses] : moved) {
    std::set<Word>& known = to[displacement - first + destination];
    for (const Word address : addresses) grew = known.insert(address).second || grew;
  }
  return grew;
}

// Walks every path from the program's start. What it learns on the way about closures and static
// links may bear on code that it has already passed, so it walks again until nothing is new.
class Prover {
 public:
  Prover(std::span<const Instruction> code, const PrimitiveTable& primitives);

  std::variant<Shape, Unproved> prove();

 private:
  void walk();
  void follow(Path path);
  void join(const Path& path, const Site& earlier);

  // Each of these is false where the path ends.
  bool step(Path& path);
  bool access(Path& path);
  bool branch(Path& path);
  bool call_directly(Path& path);
  bool call_closure(Path& path);
  bool call(Path& path, const std::set<Word>& targets);
  bool leave(Path& path);
  bool pop(Path& path, std::int64_t words);
  bool push(Path& path, std::int64_t words);
  bool knows_frame(const Path& path, Register r);
  bool mistake(const Path& path, Fault why);
  bool beyond_proof(const Path& path, std::string why);

  std::optional<Signature> signature_of(const Path& path, Primitive primitive);
  RoutineId routine_at(Word entry);
  void note_static_link(Word entry, std::optional<RoutineId> parent);
  const Instruction* sole_predecessor(CodeAddress at) const;

  std::span<const Instruction> code_;
  const PrimitiveTable& primitives_;
  std::vector<bool> is_jump_target_;
  Shape shape_;
  // By entry, since a closure may be made before its routine is known to be called.
  std::map<Word, std::optional<RoutineId>> parents_;
  // By routine: the closures passed to it or stored in its frame.
  std::vector<CodeWords> held_;
  std::vector<Path> pending_;
  std::optional<Unproved> failure_;
  bool learnt_ = true;
};

Prover::Prover(std::span<const Instruction> code, const PrimitiveTable& primitives)
    : code_(code), primitives_(primitives), is_jump_target_(code.size()), held_(1) {
  shape_.routines.emplace_back();
  for (CodeAddress at = 0; at < code.size(); ++at) {
    if (const auto target = jump_target(code, at)) is_jump_target_[*target] = true;
  }
}

std::variant<Shape, Unproved> Prover::prove() {
  while (std::exchange(learnt_, false)) walk();
  if (failure_) return *failure_;
  return std::move(shape_);
}

void Prover::walk() {
  shape_.sites.assign(code_.size(), std::nullopt);
  failure_.reset();
  for (RoutineId id = main_program; id < shape_.routines.size(); ++id) {
    pending_ = {{shape_.routines[id].entry, id, id == main_program ? 0 : link_words}};
    while (!pending_.empty()) {
      Path path = std::move(pending_.back());
      pending_.pop_back();
      follow(std::move(path));
    }
  }
}

void Prover::follow(Path path) {
  for (;; ++path.at) {
    if (const std::optional<Site>& earlier = shape_.sites[path.at]) return join(path, *earlier);
    shape_.sites[path.at] = Site{path.routine, path.height};
    if (!step(path)) return;
    if (path.at + 1 == code_.size()) {
      mistake(path, {"code-address"_code, "the program can run past its last instruction",
                     path.routine == main_program ? "end it with HALT" : "a RETURN is missing"});
      return;
    }
  }
}

void Prover::join(const Path& path, const Site& earlier) {
  if (earlier.routine != path.routine) {
    mistake(path, {"leaves-routine"_code,
                   fmt::format("this is reached both within the routine at {} and from {}",
                               shape_.routines[path.routine].entry,
                               earlier.routine == main_program ? "the main program" : "another"),
                   "end each routine with RETURN, and JUMP over its body where it is declared"});
  } else if (earlier.height != path.height) {
    mistake(path, {"stack-height"_code,
                   fmt::format("paths meet here with {} and with {} in the frame",
                               count_of(earlier.height, "word"), path.height),
                   "a branch or a loop body leaves words on the stack, or takes too many"});
  }
}

bool Prover::step(Path& path) {
  const auto [op, r, n, d] = code_[path.at];
  if (!knows_frame(path, r)) return false;
  switch (op) {
    case Op::load:
    case Op::loada:
    case Op::store: return access(path);
    case Op::loadi: return pop(path, 1) && push(path, n);
    case Op::loadl: return push(path, 1);
    case Op::storei: return pop(path, n + 1);
    case Op::call: return call_directly(path);
    case Op::calli: return call_closure(path);
    case Op::return_: return leave(path);
    case Op::push: return d < 0 ? pop(path, -std::int64_t{d}) : push(path, d);
    case Op::pop:
      if (d < 0) return beyond_proof(path, "it pops a negative number of words");
      return pop(path, std::int64_t{n} + d) && push(path, n);
    case Op::jump:
    case Op::jumpif: return branch(path);
    case Op::jumpi: return beyond_proof(path, "it jumps to a computed address");
    case Op::halt: return false;
    case Op::unknown: break;
  }
  return mistake(path, {"unknown-instruction"_code, "this is none of TAM's instructions"});
}

bool Prover::access(Path& path) {
  const auto [op, r, n, d] = code_[path.at];
  const std::optional<RoutineId> owner = shape_.frame_of(path.routine, r);
  if (owner && *owner != main_program && !shape_.routines[*owner].returns) {
    Word& arguments = shape_.routines[*owner].signature.arguments;
    const Word reached = -std::max(d, -largest_data_store);
    if (reached > arguments) learnt_ = true;
    arguments = std::max(arguments, reached);
  }
  if (op == Op::store) {
    if (owner && merge_words(path.stack, path.height - n, n, held_[*owner], d)) learnt_ = true;
    return pop(path, n);
  }
  if (op == Op::load) {
    if (owner == path.routine) merge_words(path.stack, d, n, path.stack, path.height);
    if (owner) merge_words(held_[*owner], d, n, path.stack, path.height);
    return push(path, n);
  }
  const std::int64_t target = fixed_target(code_[path.at], path.at).value_or(-1);
  if (primitives_.at(target) || (target >= 0 && target < std::ssize(code_))) {
    const Instruction* link = sole_predecessor(path.at);
    const bool is_frame = link != nullptr && link->op == Op::loada && link->d == 0;
    note_static_link(static_cast<Word>(target),
                     is_frame ? shape_.frame_of(path.routine, link->r) : std::nullopt);
    path.stack[path.height] = {static_cast<Word>(target)};
  }
  return push(path, 1);
}

bool Prover::branch(Path& path) {
  const Instruction& instruction = code_[path.at];
  if (instruction.op == Op::jumpif && !pop(path, 1)) return false;
  if (!fixed_target(instruction, path.at)) {
    return beyond_proof(path, "it jumps to a computed address");
  }
  const std::optional<CodeAddress> target = jump_target(code_, path.at);
  if (!target) return mistake(path, {"code-address"_code, "this jumps outside the program"});
  pending_.push_back({*target, path.routine, path.height, path.stack});
  return instruction.op == Op::jumpif;
}

bool Prover::call_directly(Path& path) {
  const std::optional<std::int64_t> target = fixed_target(code_[path.at], path.at);
  if (!target) return beyond_proof(path, "it calls a computed address");
  if (!primitives_.at(*target)) {
    if (is_free_for_primitives(*target)) return mistake(path, unknown_primitive(*target));
    if (*target < 0 || *target >= std::ssize(code_)) {
      return mistake(path, {"code-address"_code, "this calls an address outside the program"});
    }
    const auto link = static_cast<Register>(code_[path.at].n);
    if (!knows_frame(path, link)) return false;
    note_static_link(static_cast<Word>(*target), shape_.frame_of(path.routine, link));
  }
  return call(path, {static_cast<Word>(*target)});
}

bool Prover::call_closure(Path& path) {
  const std::set<Word> targets = path.stack[path.height - 1];
  if (!pop(path, closure_words)) return false;
  if (targets.empty()) return beyond_proof(path, "no closure can be traced to this CALLI");
  for (const Word target : targets) {
    if (!primitives_.at(target)) shape_.routines[routine_at(target)].called_indirectly = true;
  }
  return call(path, targets);
}

bool Prover::call(Path& path, const std::set<Word>& targets) {
  std::optional<Signature> agreed;
  Word arguments = 0;
  for (const Word target : targets) {
    std::optional<Signature> signature;
    if (const std::optional<Primitive> primitive = primitives_.at(target)) {
      signature = signature_of(path, *primitive);
      if (!signature) return false;
    } else {
      const RoutineId id = routine_at(target);
      const RoutineShape& callee = shape_.routines[id];
      const Word words = callee.signature.arguments;
      if (merge_words(path.stack, path.height - words, words, held_[id], -words)) learnt_ = true;
      arguments = std::max(arguments, words);
      if (!callee.returns) continue;
      signature = callee.signature;
    }
    if (agreed && agreed != signature) {
      return beyond_proof(path, "it may call routines that differ in their arguments or results");
    }
    agreed = signature;
  }
  const Signature signature = agreed.value_or(Signature{arguments, 0});
  if (std::optional<Site>& site = shape_.sites[path.at]) {
    site->call = signature;
    site->returns = agreed.has_value();
  }
  return pop(path, signature.arguments) && agreed && push(path, signature.result);
}

bool Prover::leave(Path& path) {
  const Instruction& instruction = code_[path.at];
  if (path.routine == main_program) {
    return mistake(path, {"leaves-routine"_code, "this RETURN is reached without a CALL",
                          "JUMP over a routine's body where it is declared"});
  }
  if (instruction.d < 0 || instruction.d > largest_data_store) {
    return mistake(path, {"wrong-return"_code,
                          fmt::format("no routine has {} words of arguments", instruction.d)});
  }
  const Signature declared = shape_.routines[path.routine].signature;
  if (declared != Signature{instruction.d, instruction.n}) {
    return mistake(
        path, {"wrong-return"_code, fmt::format("the same routine also ends with RETURN({}) {}",
                                                declared.result, declared.arguments)});
  }
  pop(path, instruction.n);
  return false;
}

bool Prover::pop(Path& path, std::int64_t words) {
  const Word available = path.height - (path.routine == main_program ? 0 : link_words);
  if (words > available) {
    return mistake(
        path,
        {"stack-underflow"_code,
         fmt::format("this takes {} from the stack, where {} has only {}", count_of(words, "word"),
                     path.routine == main_program ? "the program" : "its routine", available),
         "an operand or argument was never pushed, or a size is too large"});
  }
  path.height -= static_cast<Word>(words);
  path.stack.erase(path.stack.lower_bound(path.height), path.stack.end());
  return true;
}

bool Prover::push(Path& path, std::int64_t words) {
  // Far more than any data store, so that a frame which is merely too large still has a shape.
  constexpr Word tallest = largest_data_store * code_store_size;
  if (path.height + words > tallest) return beyond_proof(path, "its frame fits in no data store");
  path.height += static_cast<Word>(words);
  Word& greatest = shape_.routines[path.routine].greatest_height;
  greatest = std::max({greatest, path.height, path.routine == main_program ? 0 : link_words});
  return true;
}

bool Prover::knows_frame(const Path& path, Register r) {
  if (!links_to(r) || shape_.frame_of(path.routine, r)) return true;
  return mistake(path, {"static-link"_code,
                        fmt::format("{} names no one frame here: the routine is not nested so "
                                    "deep, or its calls pass different static links",
                                    name_of(r)),
                        "CALL(n) must pass the frame of the routine that declares the callee"});
}

bool Prover::mistake(const Path& path, Fault why) {
  if (!failure_) failure_ = {path.at, std::move(why), true};
  return false;
}

bool Prover::beyond_proof(const Path& path, std::string why) {
  why.insert(0, "the stack's shape cannot be followed past here: ");
  if (!failure_) failure_ = {path.at, {"unproved"_code, std::move(why)}, false};
  return false;
}

std::optional<Signature> Prover::signature_of(const Path& path, Primitive primitive) {
  if (!is_comparison_of_values(primitive)) return primitives_[primitive].signature;
  const Instruction* size = sole_predecessor(path.at);
  if (size != nullptr && size->op == Op::loadl && code_[path.at].op == Op::call && size->d >= 0 &&
      size->d <= largest_data_store) {
    return Signature{2 * size->d + 1, 1};
  }
  beyond_proof(path, "the size of the values compared is not a LOADL just before the call");
  return std::nullopt;
}

// A routine's signature is read off its first RETURN before its body is walked, so that recursion
// needs no special care.
RoutineId Prover::routine_at(Word entry) {
  if (const std::optional<RoutineId> known = shape_.routine_entered_at(entry)) return *known;
  RoutineShape routine{static_cast<CodeAddress>(entry), {}, false, parents_[entry], link_words};
  const std::vector<bool> body = reachable_from(routine.entry, code_);
  for (CodeAddress at = 0; at < code_.size() && !routine.returns; ++at) {
    if (!body[at] || code_[at].op != Op::return_) continue;
    routine.signature = {std::clamp(code_[at].d, 0, largest_data_store), code_[at].n};
    routine.returns = true;
  }
  shape_.routines.push_back(routine);
  held_.emplace_back();
  return shape_.routines.size() - 1;
}

void Prover::note_static_link(Word entry, std::optional<RoutineId> parent) {
  std::optional<RoutineId>& known = parents_.insert({entry, parent}).first->second;
  if (!known || known == parent) return;
  known.reset();
  if (const auto routine = shape_.routine_entered_at(entry)) {
    shape_.routines[*routine].parent.reset();
  }
  learnt_ = true;
}

// The instruction before `at`, if control gets to `at` in no other way.
const Instruction* Prover::sole_predecessor(CodeAddress at) const {
  const bool entered = at == 0 || is_jump_target_[at] || shape_.routine_entered_at(at);
  return entered ? nullptr : &code_[at - 1];
}

}  // namespace

std::optional<RoutineId> Shape::routine_entered_at(std::int64_t entry) const {
  for (RoutineId id = main_program + 1; id < routines.size(); ++id) {
    if (routines[id].entry == entry) return id;
  }
  return std::nullopt;
}

std::optional<RoutineId> Shape::frame_of(RoutineId routine, Register r) const {
  if (r == Register::sb) return main_program;
  const std::optional<int> links = links_to(r);
  if (!links) return std::nullopt;
  std::optional<RoutineId> frame = routine;
  for (int link = 0; link < *links && frame; ++link) frame = routines[*frame].parent;
  return frame;
}

std::variant<Shape, Unproved> prove_shape(std::span<const Instruction> code,
                                          const PrimitiveTable& primitives) {
  return Prover(code, primitives).prove();
}

}  // namespace pauta::tam
