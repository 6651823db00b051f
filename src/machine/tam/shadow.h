// What the monitor knows about each word of TAM's data store, and how instructions change that.
#pragma once

#include <optional>
#include <vector>

#include "machine/tam/processor.h"

namespace pauta::tam {

inline constexpr CodeAddress nobody = UINT32_MAX;

inline constexpr std::string_view link_names[link_words] = {"static link", "dynamic link",
                                                            "return address"};

// It travels with a word's value when that is copied.
struct Content {
  enum class Kind : std::uint8_t {
    unset,
    number,
    literal,  // or a sum with one: a compiler may give a global's address so
    address,
    code,
    suppressed,  // it follows from something already reported
  };

  Kind kind = Kind::unset;
  // For an address, the block that it was taken from. For an unset value, where it was last
  // loaded from, and by which instruction.
  Word from = -1;
  CodeAddress loader = nobody;
};

struct ShadowWord {
  // Only of words below ST or in the heap.
  enum class Role : std::uint8_t { operand, variable, link };

  Content content;
  Role role = Role::operand;
  // It was read or written where it lies, and not just left on top of the stack.
  bool addressed = false;
  // The first word of the PUSH, `new` or link data that it is part of.
  Word block = -1;
  CodeAddress writer = nobody;
};

// An instruction that is about to run, with its operands worked out.
struct Step {
  CodeAddress at = 0;
  Word st = 0;
  Word ht = 0;
  // d[r], or the address on top of the stack.
  std::int64_t address = 0;
  // The words on top of the stack that give that address or the closure.
  Word popped = 0;
  std::optional<Primitive> primitive;
  // The words that the primitive takes.
  std::int64_t arguments = 0;

  void prepare(const Instruction& instruction, const Processor& processor);
};

class Shadow {
 public:
  struct Activation {
    CodeAddress call = 0;
    Word base = 0;
  };

  explicit Shadow(Word data_store) : words_(static_cast<std::size_t>(data_store)) {}

  // Follows an instruction that has been carried out, leaving the machine in `state`.
  void follow(const Instruction& instruction, const Step& step, const State& state);

  ShadowWord& operator[](std::int64_t address) { return words_[static_cast<std::size_t>(address)]; }
  const ShadowWord& operator[](std::int64_t address) const {
    return words_[static_cast<std::size_t>(address)];
  }
  // Outermost first.
  const std::vector<Activation>& activations() const { return activations_; }

 private:
  void load(const Step& step, Word words);
  void store(const Step& step, Word words);
  void call(const Step& step, const State& state);
  void apply(Primitive primitive, const Step& step, const State& state);
  void move_top(const Step& step, Word words, Word new_st);
  void reserve(Word first, Word end);
  // A field at a time: the CPU is slow to copy whole what it has just written in parts.
  void put_operand(Word address, Content content, CodeAddress writer) {
    ShadowWord& word = (*this)[address];
    word.content.kind = content.kind;
    word.content.from = content.from;
    word.content.loader = content.loader;
    word.role = ShadowWord::Role::operand;
    word.addressed = false;
    word.block = -1;
    word.writer = writer;
  }

  std::vector<ShadowWord> words_;
  std::vector<Activation> activations_;
};

}  // namespace pauta::tam
