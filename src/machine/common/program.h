// Machine code that is ready to run, whether pauta compiled it or read it. Each machine derives
// its own Program; everything above the machines uses only this.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "machine/common/monitor.h"
#include "machine/common/normal_form.h"
#include "machine/common/origins.h"
#include "machine/common/symbols.h"
#include "support/console.h"
#include "support/diagnostics.h"

namespace pauta {

// What another compiler's code says about its own source, as MAPL does with #source and #line.
struct ClaimedSource {
  std::string file;
  // For each instruction, or empty; 0 where there is none.
  std::vector<int> lines;

  int line_of(CodeAddress address) const { return address < lines.size() ? lines[address] : 0; }
};

// The encodings of a TAM object file: Watt and Brown's, and those of two later editions.
enum class TamFormat { classic, gradle, stirling };

// Indexed by TamFormat.
std::vector<std::string> tam_format_names();
std::optional<TamFormat> find_tam_format(std::string_view name);
std::string_view name_of(TamFormat format);

// A primitive routine that a course has added to TAM, known by its effect on right programs.
struct AddedPrimitive {
  // Counted as in the classic encoding, so from 29 to 255.
  int number = 0;
  std::string name;
  // The words that it takes from the stack. It leaves none.
  int drops = 0;
};

// What machine code doesn't say about itself, for reading and writing it.
struct CodeOptions {
  // If unset, a file is read in the encoding that its content shows, and written as classic.
  std::optional<TamFormat> tam_format;
  std::vector<AddedPrimitive> primitives;
  // The code may say that a C compiler wrote it, and then be spared some checks. Code that is being
  // judged may not.
  bool may_be_from_c = false;
};

class Program {
 public:
  virtual ~Program() = default;

  // The number of instructions.
  virtual CodeAddress size() const = 0;
  // One instruction as the listing has it, with single spaces: "pushi 2".
  virtual std::string instruction_text(CodeAddress address) const = 0;
  virtual NormalForm normal_form(CodeAddress address) const = 0;
  // The whole program as text that the machine's reader takes.
  virtual std::string listing() const = 0;
  // What `compile -o` writes.
  virtual std::string object_file(const CodeOptions&) const { return listing(); }

  // False, with an error, for code that can be written out but doesn't fit its machine.
  virtual bool can_run(Diagnostics&) const { return true; }
  // A machine about to run the first instruction; it refers to this program and to `console`.
  // Null, with an error, if the options don't fit the program.
  virtual std::unique_ptr<Machine> start(const RunOptions& options, Console& console,
                                         Diagnostics& diagnostics) const = 0;
  // Whether a run needs RunOptions::call, because the code is a set of functions with no entry.
  virtual bool needs_call() const { return false; }

  // Reports what is wrong on any path, whether or not a run takes it. A finding about an
  // instruction has the span that describe() gives that instruction. So if a run finds the same
  // mistake there, `check` can tell, and reports it once.
  virtual void verify(Diagnostics& diagnostics) const = 0;
  // As start(), with a monitor watching.
  virtual std::unique_ptr<Monitor> watch(const RunOptions& options, Console& console,
                                         Diagnostics& diagnostics) const = 0;

  // What spans refer to: the source program, or the machine code's own text. For an object file,
  // that is its listing.
  Source source;
  // Compiled by pauta, so origins name templates and the symbols are whole.
  bool compiled = false;
  Origins origins;
  Symbols symbols;
  ClaimedSource claimed;
};

// For a machine whose programs have one entry: false, with an error, if a call was asked for.
bool takes_no_call(const RunOptions& options, Diagnostics& diagnostics);

}  // namespace pauta
