// The small programs by which a compiler's language is told.
#pragma once

#include "course/course.h"
#include "machine/machines.h"

namespace pauta::lab {

struct Sample {
  std::string language;
  const MachineKind* machine = nullptr;
  std::string file_name;
  // The smallest program; one whose code must differ from that; and one that no parser takes.
  std::string source, other, broken;
};

// For each spelling of the course; or, without one, of every built-in course. Those languages come
// first whose keywords are among `strings`, the quoted texts of the compiler's own source.
std::vector<Sample> samples_for(const std::optional<Course>& course, bool may_be_its_variant,
                                const std::vector<std::string>& strings);

// 2 if the bytes load as the machine's code, 1 if they only look like it, and otherwise 0.
int likeness_to_code(std::string_view bytes, const Sample& sample);

}  // namespace pauta::lab
