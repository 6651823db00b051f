#include "machine/x86/transplant.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "machine/x86/effects.h"

namespace pauta::x86 {
namespace {

std::string slot_text(int offset) { return fmt::format("{}(%rbp)", offset); }

std::string move_text(int size, std::string_view from, std::string_view to) {
  return fmt::format("mov{} {}, {}\n", suffix_of_size(size), from, to);
}

int size_in_register(const Variable& variable) { return variable.by_reference ? 8 : 4; }

int aligned(int bytes) { return (bytes + stack_alignment - 1) / stack_alignment * stack_alignment; }

// Our instructions stay as they are, but for their slots. Around them, each variable that we keep
// in a register is fetched from their home for it and put back. Their registers wait meanwhile in
// cells below the stack. For `vr1 = pi1`, where they keep pi1 in a slot and vr1 in %r12:
//
//   subq $144, %rsp; movq %r12, 0(%rsp); movq %rbx, 8(%rsp)
//   movl -24(%rbp), %edi; movl 0(%rsp), %ebx
//   movl %edi, %ebx
//   movl %ebx, 0(%rsp)
//   movq 8(%rsp), %rbx; movl 0(%rsp), %r12d; addq $144, %rsp
class Transplant {
 public:
  Transplant(const Program& ours, std::span<const Splice::Piece> pieces, const Homes& homes)
      : ours_(ours), pieces_(pieces), homes_(homes) {
    for (const Splice::Piece& piece : pieces)
      leaves_ = leaves_ || ours.code[piece.at].op == Op::leave;
    for (const Splice::Piece& piece : pieces) note_registers(ours.code[piece.at]);
    function_ = ours.symbols.routine_at(pieces.front().at);
    for (const auto* variables : {&function_->parameters, &function_->locals}) {
      for (const Variable& variable : *variables) bridge(variable);
    }
  }

  std::string write(const ForeignFrame& frame, const std::vector<std::string>& labels,
                    std::string_view prefix) {
    std::vector<std::string> lines;
    for (const Splice::Piece& piece : pieces_) lines.push_back(relocated(piece, labels));
    // A function that calls nothing may keep slots in the red zone.
    const int room = cells_ == 0 ? 0 : aligned(8 * cells_) + (calls_ ? 0 : red_zone);
    std::string text = room > 0 ? fmt::format("subq ${}, %rsp\n", room) : "", after = stores_;
    for (const auto& [r, cell] : register_cells_) {
      const int size = r == assigned_ ? 4 : 8;
      text += move_text(8, name_of(r), cell);
      after += move_text(size, cell, name_of(r, size));
    }
    if (room > 0) after += fmt::format("addq ${}, %rsp\n", room);
    text += loads_;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const Instruction& instruction = ours_.code[pieces_[i].at];
      if (instruction.op == Op::leave) text += std::exchange(after, {}) + restores_of(frame.saves);
      if (instruction.op == Op::jcc && !after.empty()) {
        const std::size_t space = lines[i].find(' ');
        text += fmt::format("{0} {1}_taken\n{2}jmp {1}_on\n{1}_taken:\n{2}jmp{3}\n{1}_on:\n",
                            lines[i].substr(0, space), prefix, after, lines[i].substr(space));
        after.clear();
      } else if (!is_restore(instruction)) {
        text += lines[i] + '\n';
      }
    }
    return text + after;
  }

 private:
  // A return restores the registers that their prologue saved, not those that ours would have.
  bool is_restore(const Instruction& instruction) const {
    return leaves_ && instruction.size == 8 && instruction.target.is_register() &&
           is_preserved(instruction.target.base);
  }

  void note_registers(const Instruction& instruction) {
    if (is_restore(instruction)) return;
    mentioned_.insert({instruction.source.base, instruction.target.base});
    if (instruction.op == Op::spread_sign || instruction.op == Op::idiv)
      destroyed_.insert(Register::rdx);
    if (instruction.op == Op::call)
      destroyed_.insert(std::begin(caller_saved), std::end(caller_saved));
    calls_ = calls_ || instruction.op == Op::call;
  }

  void bridge(const Variable& variable) {
    const Place& home = homes_.at(&variable);
    const Register their =
        home.area == Place::Area::in_register ? register_named(home.name) : Register::none;
    const Register our =
        variable.home_register.empty() ? Register::none : register_named(variable.home_register);
    if (our == their) return;
    if (their != Register::none && (mentioned_.contains(their) || destroyed_.contains(their)))
      cell_of(their);
    const Operand& last_target = ours_.code[pieces_.back().at].target;
    const bool is_assigned = our != Register::none
                                 ? last_target.is(our)
                                 : is_slot(last_target) && last_target.value == variable.offset;
    if (is_assigned) assigned_ = their;
    if (our == Register::none || !mentioned_.contains(our)) return;
    if (is_preserved(our)) cell_of(our);
    const int size = size_in_register(variable);
    const std::string cell = their != Register::none ? cell_of(their) : slot_text(home.offset);
    loads_ += move_text(size, cell, name_of(our, size));
    if (is_assigned) stores_ += move_text(size, name_of(our, size), cell);
  }

  std::string relocated(const Splice::Piece& piece, const std::vector<std::string>& labels) {
    const Instruction& instruction = ours_.code[piece.at];
    std::string line = text_of_piece(ours_, piece, labels);
    const Operand& slot = is_slot(instruction.source) ? instruction.source : instruction.target;
    if (!is_slot(slot) || is_restore(instruction)) return line;
    const std::string old = text_of(slot);
    const std::size_t at = line.find(old);
    return at == std::string::npos
               ? line
               : line.replace(at, old.size(), home_of_slot(static_cast<int>(slot.value), piece));
  }

  std::string home_of_slot(int offset, const Splice::Piece& piece) {
    for (const Variable& local : function_->locals) {
      const int within = offset - local.offset;
      if (!local.home_register.empty() || within < 0 ||
          within >= ours_.symbols.types[local.type].size)
        continue;
      const Place& home = homes_.at(&local);
      return home.area == Place::Area::in_register ? cell_of(register_named(home.name))
                                                   : slot_text(home.offset + within);
    }
    // A slot that these instructions write and then read is a temporary, and not a variable.
    const auto is_used_as = [&](Operand Instruction::*side) {
      return std::any_of(pieces_.begin(), pieces_.end(), [&](const Splice::Piece& each) {
        const Operand& operand = ours_.code[each.at].*side;
        return is_slot(operand) && operand.value == offset;
      });
    };
    if (!is_used_as(&Instruction::source) || !is_used_as(&Instruction::target)) {
      return slot_text(piece.offset.value_or(offset));
    }
    return or_new(slot_cells_[offset]);
  }

  const std::string& cell_of(Register r) { return or_new(register_cells_[r]); }

  const std::string& or_new(std::string& cell) {
    if (cell.empty()) cell = fmt::format("{}(%rsp)", 8 * cells_++);
    return cell;
  }

  const Program& ours_;
  std::span<const Splice::Piece> pieces_;
  const Homes& homes_;
  const Routine* function_ = nullptr;
  bool leaves_ = false, calls_ = false;
  std::set<Register> mentioned_, destroyed_;
  // Their register for the variable that the command assigns.
  Register assigned_ = Register::none;
  std::map<Register, std::string> register_cells_;
  std::map<int, std::string> slot_cells_;
  int cells_ = 0;
  std::string loads_, stores_;
};

}  // namespace

ForeignFrame frame_of(const Routine& function, const std::vector<Effect>& effects) {
  ForeignFrame frame;
  bool at_entry = true;
  for (CodeAddress at = function.code.begin; at < function.code.end; ++at) {
    const Effect& effect = effects[at];
    for (const Place& place : effect.places) frame.depth = std::max(frame.depth, -place.offset);
    const Register r =
        effect.copies_register() ? register_named(effect.places[1].name) : Register::none;
    const bool is_parameter =
        std::count(std::begin(argument_registers), std::end(argument_registers), r) > 0;
    at_entry = at_entry && (is_parameter || !effect.is_visible());
    if (is_parameter && at_entry) frame.parameters.push_back({r, effect.places[0].offset});
    if (is_preserved(r) && at_entry) frame.saves.push_back({r, effect.places[0].offset});
  }
  return frame;
}

std::string transplant_prologue(const Routine& ours, const Homes& homes, ForeignFrame& frame) {
  int depth = frame.depth;
  for (const Variable& local : ours.locals) depth = std::max(depth, -homes.at(&local).offset);
  depth = aligned(depth);
  for (const Variable& local : ours.locals) {
    const Place& home = homes.at(&local);
    const Register r =
        home.area == Place::Area::in_register ? register_named(home.name) : Register::none;
    const bool is_saved = std::any_of(frame.saves.begin(), frame.saves.end(),
                                      [&](const ForeignFrame::Save& save) { return save.of == r; });
    if (is_preserved(r) && !is_saved) frame.saves.push_back({r, -(depth += 8)});
  }
  std::string text = fmt::format("pushq %rbp\nmovq %rsp, %rbp\nsubq ${}, %rsp\n", aligned(depth));
  for (const auto& [r, offset] : frame.saves) text += move_text(8, name_of(r), slot_text(offset));
  for (const Variable& parameter : ours.parameters) {
    const int size = size_in_register(parameter);
    for (const auto& [r, offset] : frame.parameters) {
      if (r == register_named(parameter.home_register))
        text += move_text(size, name_of(r, size), slot_text(offset));
    }
  }
  return text;
}

std::string restores_of(std::span<const ForeignFrame::Save> saves) {
  std::string text;
  for (const auto& [r, offset] : saves) text += move_text(8, slot_text(offset), name_of(r));
  return text;
}

std::string transplant_command(const Program& ours, std::span<const Splice::Piece> pieces,
                               const Homes& homes, const ForeignFrame& frame,
                               const std::vector<std::string>& labels, std::string_view prefix) {
  return Transplant(ours, pieces, homes).write(frame, labels, prefix);
}

std::string text_of_piece(const Program& program, const Splice::Piece& piece,
                          const std::vector<std::string>& labels) {
  const std::string text = program.instruction_text(piece.at);
  return piece.target ? text.substr(0, text.find(' ') + 1) + labels[*piece.target] : text;
}

Register register_named(std::string_view name) {
  return find_register(name.substr(1)).value_or(Operand{}).base;
}

}  // namespace pauta::x86
