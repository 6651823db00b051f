#include "lab/debug/picture.h"

#include <fmt/core.h>

#include <algorithm>

namespace pauta::lab {
namespace {

constexpr std::size_t most_frames = 24;
constexpr std::size_t most_members = 64;
constexpr std::size_t most_rows = 2000;
// Indexed by DataType::Kind.
constexpr const char* kind_names[] = {"char",    "int",     "real",  "boolean",
                                      "address", "closure", "array", "record"};

class Painter {
 public:
  Painter(const Debugger& debugger, const MachineKind& kind)
      : program_(debugger.program()),
        machine_(debugger.timeline().machine()),
        inspector_(debugger.inspector()),
        kind_(kind),
        frames_(machine_.frames()) {}

  Picture draw() {
    Picture picture{machine_.registers()};
    std::erase_if(picture.registers, [](const RegisterValue& each) { return !each.set; });
    for (const Reference& global : inspector_.variables_of(frames_, std::nullopt)) {
      picture.globals.push_back(row_of(global, global.variable->name, nullptr));
    }
    for (const Slot& slot : machine_.unnamed_globals())
      picture.globals.push_back(row_of(slot, nullptr));
    for (std::size_t frame = 0; frame < std::min(frames_.size(), most_frames); ++frame) {
      picture.frames.push_back(box_of(frame));
    }
    picture.hidden_frames = frames_.size() - picture.frames.size();
    return picture;
  }

 private:
  FrameBox box_of(std::size_t index) {
    const Frame& frame = frames_[index];
    const Routine* routine = program_.symbols.routine_at(frame.at);
    FrameBox box{routine != nullptr ? routine->name : "", frame};
    for (const Reference& variable : inspector_.variables_of(frames_, index)) {
      box.rows.push_back(row_of(variable, variable.variable->name, &frame));
    }
    for (const Slot& slot : machine_.slots(index)) box.rows.push_back(row_of(slot, &frame));
    // Variables in registers come first.
    std::stable_sort(box.rows.begin(), box.rows.end(), [&](const MemoryRow& a, const MemoryRow& b) {
      if (!a.address || !b.address) return !a.address && b.address;
      return kind_.stack_grows_down ? *a.address > *b.address : *a.address < *b.address;
    });
    return box;
  }

  std::string place_of(DataAddress address, const Frame* frame) const {
    if (frame == nullptr) return std::to_string(address);
    return fmt::format("{}{:+}", kind_.frame_base, address - frame->base);
  }

  MemoryRow row_of(const Slot& slot, const Frame* frame) const {
    const std::optional<Cell> cell = machine_.read(slot.address, slot.size);
    const MemoryRow::Role role = slot.role == Slot::Role::link      ? MemoryRow::Role::link
                                 : slot.role == Slot::Role::operand ? MemoryRow::Role::operand
                                                                    : MemoryRow::Role::variable;
    MemoryRow row{role,
                  slot.name,
                  place_of(slot.address, frame),
                  slot.address,
                  text_of(cell, slot.kind),
                  cell ? cell->writer : std::nullopt};
    if (role != MemoryRow::Role::operand) return row;
    // On a machine of words, integers, characters and booleans are all alike.
    const bool is_untyped = kind_.unit == "word" && slot.kind == DataType::Kind::integer;
    row.type = is_untyped ? "number" : kind_names[static_cast<int>(slot.kind)];
    return row;
  }

  // A parameter that is passed by reference stands at its own place, with its target's value.
  MemoryRow row_of(const Reference& reference, const std::string& name, const Frame* frame) {
    const Variable& variable = *reference.variable;
    MemoryRow row{MemoryRow::Role::variable, name, variable.home_register};
    if (row.place.empty()) {
      row.address = (frame != nullptr ? frame->base : 0) + variable.offset +
                    (variable.by_reference ? 0 : reference.offset);
      row.place = place_of(*row.address, frame);
    }
    row.value = inspector_.text_of(reference);
    if (inspector_.is_simple(reference)) {
      std::vector<Cell> cells;
      inspector_.read(reference, cells);
      row.writer = cells[0].writer;
    }
    for (const Member& member : inspector_.members_of(reference, most_members + 1)) {
      row.has_more_members = row.members.size() == most_members || ++rows_ > most_rows;
      if (row.has_more_members) break;
      row.members.push_back(row_of(member.reference, member.selector, frame));
    }
    return row;
  }

  const Program& program_;
  const Monitor& machine_;
  Inspector inspector_;
  const MachineKind& kind_;
  std::vector<Frame> frames_;
  std::size_t rows_ = 0;
};

}  // namespace

Picture draw(const Debugger& debugger, const MachineKind& machine) {
  return Painter(debugger, machine).draw();
}

}  // namespace pauta::lab
