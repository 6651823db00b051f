// The table of machines whose code pauta reads.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "machine/common/program.h"
#include "machine/common/splice.h"
#include "support/pitfalls.h"

namespace pauta {

struct MachineKind {
  // As --lang takes it.
  std::string_view name;
  std::string_view title;
  // In lower case, separated by spaces.
  std::string_view extensions;
  // How much a text looks like this machine's code, from 0 (not at all) to 100 (surely).
  int (*resemblance)(const Source& text);
  // Null if there are errors.
  std::unique_ptr<Program> (*read_text)(const Source& text, const CodeOptions& options,
                                        Diagnostics& diagnostics);
  // These three are null for a machine without binary object files.
  bool (*is_object)(std::string_view bytes);
  std::unique_ptr<Program> (*read_object)(const std::string& name, std::string_view bytes,
                                          const CodeOptions& options, Diagnostics& diagnostics);
  // The encodings in which an object file's code verifies, whatever `options` say of the encoding.
  std::vector<TamFormat> (*sound_formats)(std::string_view bytes, const CodeOptions& options);
  // As much as can be read of a text with errors. It can be shown and compared, but never run.
  // Null for a machine whose code isn't written as text.
  std::unique_ptr<Program> (*salvage)(const Source& text, const CodeOptions& options);
  const Splicing* splicing;
  Pitfalls (*pitfalls)();
  // What sizes are counted in, and the register that a frame's offsets count from.
  std::string_view unit;
  std::string_view frame_base;
  // Its programs are sets of functions, and a run is a call of one.
  bool runs_calls = false;
  bool stack_grows_down = true;
};

std::span<const MachineKind> machines();
const MachineKind* find_machine(std::string_view name);

}  // namespace pauta
