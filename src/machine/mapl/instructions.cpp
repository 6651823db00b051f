#include "machine/mapl/instructions.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "support/text.h"

namespace pauta::mapl {
namespace {

bool has_optional_suffix(Op op) {
  return info(op).mnemonic.ends_with('i') && op != Op::b2i && op != Op::f2i;
}

// A short word in lower case, packed so that it compares as one number; zero for a long one.
std::uint64_t key_of(std::string_view word) {
  std::uint64_t key = 0;
  if (word.size() > sizeof key) return 0;
  for (const char c : word) key = key << 8 | static_cast<unsigned char>(to_lower(c));
  return key;
}

using Mnemonics = std::vector<std::pair<std::uint64_t, Instruction>>;

Mnemonics sorted_mnemonics() {
  Mnemonics all;
  for (std::size_t row = 0; row < std::size(table::rows); ++row) {
    const auto op = static_cast<Op>(row);
    if (op == Op::push_bp) continue;
    all.emplace_back(key_of(info(op).mnemonic), Instruction{op});
    const Instruction bare{op, Spelling::other};
    if (has_optional_suffix(op)) all.emplace_back(key_of(mnemonic_of(bare)), bare);
  }
  std::sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  return all;
}

}  // namespace

std::string_view mnemonic_of(const Instruction& instruction) {
  const std::string_view usual = info(instruction.op).mnemonic;
  if (instruction.spelling == Spelling::usual) return usual;
  if (instruction.op == Op::push_bp) return info(Op::pusha).mnemonic;
  return has_optional_suffix(instruction.op) ? usual.substr(0, usual.size() - 1) : usual;
}

std::optional<Instruction> find_mnemonic(std::string_view word) {
  static const Mnemonics mnemonics = sorted_mnemonics();
  const std::uint64_t key = key_of(word);
  const auto found = std::lower_bound(mnemonics.begin(), mnemonics.end(), key,
                                      [](const auto& entry, auto k) { return entry.first < k; });
  if (found == mnemonics.end() || found->first != key) return std::nullopt;
  return found->second;
}

bool is_reserved(std::string_view word) {
  return key_of(word) == key_of("bp") || key_of(word) == key_of("void") || find_mnemonic(word);
}

}  // namespace pauta::mapl
