#include "machine/tam/shadow.h"

namespace pauta::tam {
namespace {

using Holds = Content::Kind;

Content sum_of(Primitive primitive, const Content& a, const Content& b) {
  if (a.kind == Holds::address && b.kind != Holds::address) return a;
  if (primitive == Primitive::add && b.kind == Holds::address) return b;
  if (a.kind == Holds::code || b.kind == Holds::code) return {Holds::code};
  return {a.kind == Holds::literal || b.kind == Holds::literal ? Holds::literal : Holds::number};
}

}  // namespace

void Step::prepare(const Instruction& instruction, const Processor& processor) {
  const State& state = processor.state();
  const Op op = instruction.op;
  at = state.cp;
  st = state.st;
  ht = state.ht;
  popped = 0;
  primitive.reset();
  arguments = 0;
  if (op == Op::loadi || op == Op::storei || op == Op::calli) {
    popped = op == Op::calli ? closure_words : 1;
    address = state.st > 0 ? state.at(state.st - 1) : -1;
  } else {
    address = processor.content(instruction.r) + instruction.d;
  }
  if (op == Op::call || op == Op::calli) primitive = processor.primitives().at(address);
  if (primitive) {
    arguments = processor.primitives()[*primitive].signature.arguments;
    const Word size_at = state.st - popped - 1;
    if (is_comparison_of_values(*primitive) && size_at >= 0 && state.at(size_at) > 0) {
      arguments += 2 * std::int64_t{state.at(size_at)};
    }
  }
}

void Shadow::follow(const Instruction& instruction, const Step& step, const State& state) {
  switch (instruction.op) {
    case Op::load:
    case Op::loadi: return load(step, instruction.n);
    case Op::store:
    case Op::storei: return store(step, instruction.n);
    case Op::loadl: return put_operand(step.st, {Holds::literal}, step.at);
    case Op::loada: {
      if (fixed_target(instruction, step.at)) return put_operand(step.st, {Holds::code}, step.at);
      const bool on_stack = step.address >= 0 && step.address < step.st;
      if (on_stack) (*this)[step.address].addressed = true;
      const bool is_variable = on_stack && (*this)[step.address].role == ShadowWord::Role::variable;
      return put_operand(step.st, {Holds::address, is_variable ? (*this)[step.address].block : -1},
                         step.at);
    }
    case Op::call:
    case Op::calli: return step.primitive ? apply(*step.primitive, step, state) : call(step, state);
    case Op::return_:
      if (!activations_.empty()) activations_.pop_back();
      return move_top(step, instruction.n, state.st);
    case Op::pop: return move_top(step, instruction.n, state.st);
    case Op::push: return reserve(step.st, state.st);
    default: return;
  }
}

inline void Shadow::load(const Step& step, Word words) {
  const Word to = step.st - step.popped;
  const bool suppressed = step.popped > 0 && (*this)[to].content.kind == Holds::suppressed;
  for (Word i = 0; i < words; ++i) {
    ShadowWord& source = (*this)[step.address + i];
    source.addressed = true;
    Content content = suppressed ? Content{Holds::suppressed} : source.content;
    if (content.kind == Holds::unset) {
      content = {Holds::unset, static_cast<Word>(step.address + i), step.at};
    }
    put_operand(to + i, content, step.at);
  }
}

inline void Shadow::store(const Step& step, Word words) {
  const Word from = step.st - step.popped - words;
  for (Word i = 0; i < words; ++i) {
    ShadowWord& target = (*this)[step.address + i];
    target.content = (*this)[from + i].content;
    if (target.content.kind == Holds::literal) target.content.kind = Holds::number;
    target.addressed = true;
    target.writer = step.at;
  }
}

void Shadow::call(const Step& step, const State& state) {
  // Frames that were popped without a RETURN are over.
  while (!activations_.empty() && activations_.back().base >= state.lb) activations_.pop_back();
  activations_.push_back({step.at, state.lb});
  for (Word link = 0; link < link_words; ++link) {
    (*this)[state.lb + link] = {{Holds::address}, ShadowWord::Role::link, false, state.lb, step.at};
  }
}

void Shadow::apply(Primitive primitive, const Step& step, const State& state) {
  using enum Primitive;
  const auto first = static_cast<Word>(step.st - step.popped - step.arguments);
  if (primitive == get || primitive == getint) {
    // The address has been popped, but it is still there unless the number was read over it.
    const Word address = state.at(first);
    if (!state.holds(address, 1)) return;
    ShadowWord& target = (*this)[address];
    target.content = {Holds::number};
    target.writer = step.at;
    return;
  }
  if (state.st == first || primitive == id) return;
  Content result{Holds::number};
  if (primitive == add || primitive == sub) {
    result = sum_of(primitive, (*this)[first].content, (*this)[first + 1].content);
  } else if (primitive == succ || primitive == pred) {
    result = sum_of(primitive, (*this)[first].content, result);
  } else if (primitive == new_) {
    reserve(state.ht, step.ht);
    result = {Holds::address, state.ht};
  }
  for (Word i = 0; i < step.arguments; ++i) {
    const Holds operand = (*this)[first + i].content.kind;
    if (operand == Holds::suppressed || operand == Holds::unset) result = {Holds::suppressed};
  }
  put_operand(first, result, step.at);
}

void Shadow::move_top(const Step& step, Word words, Word new_st) {
  for (Word i = 0; i < words; ++i) {
    const ShadowWord& source = (*this)[step.st - words + i];
    put_operand(new_st - words + i, source.content,
                source.writer == nobody ? step.at : source.writer);
  }
}

void Shadow::reserve(Word first, Word end) {
  for (Word address = first; address < end; ++address) {
    (*this)[address] = {{}, ShadowWord::Role::variable, false, first};
  }
}

}  // namespace pauta::tam
