#include "engine/replay.h"

#include <algorithm>

namespace pauta::engine {

Replay::Replay(Console& console)
    : console_(console),
      prompt_(std::move(console.prompt)),
      input_start_(console.input.position()),
      output_start_(console.output.size()) {
  console.input.keep_history();
  console.prompt = [this](std::string_view text) {
    if (console_.input.position() >= input_reached_) prompt_(text);
  };
}

void Replay::rewind() {
  input_reached_ = std::max(input_reached_, console_.input.position());
  console_.input.seek(input_start_);
  console_.output.repeat_from(output_start_);
}

}  // namespace pauta::engine
