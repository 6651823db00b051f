// A program that is put together from the instructions of two translations of one source: pauta's,
// and another compiler's. `compare` runs such programs to learn which difference matters.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "machine/common/effect.h"
#include "machine/common/mend.h"
#include "machine/common/program.h"

namespace pauta {

struct Splice {
  struct Piece {
    bool is_ours = false;
    CodeAddress at = 0;
    // The piece that a jump or a call leads to, which may be one past the last.
    std::optional<std::size_t> target;
    // What the offset of its place becomes.
    std::optional<int> offset;
    // On a register machine: it is ours, but must find the variables where their code keeps them.
    bool in_their_frame = false;
  };
  // Where a routine starts. A name is empty if that translation lacks the routine.
  struct Entry {
    std::size_t piece = 0;
    std::string our_name, their_name;
  };

  std::vector<Piece> pieces;
  std::vector<Entry> entries;
  // Of those that Splicer::directives() lists.
  std::vector<std::string_view> dropped_directives;
};

// Where their code keeps each of our variables.
using Homes = std::map<const Variable*, Place>;

// Writes the splices of one pair of translations as text for the machine's reader.
class Splicer {
 public:
  virtual ~Splicer() = default;

  // The kinds of directive that say something about their code, and that a splice can do without.
  // All but the first describe the layout.
  virtual std::vector<std::string_view> directives() const { return {}; }
  virtual std::string write(const Splice& splice) const = 0;
};

// What a machine provides so that another compiler's code can be repaired.
struct Splicing {
  std::unique_ptr<Splicer> (*splicer)(const Program& ours, const Program& theirs,
                                      const Homes& homes);
  Mend (*mend)(const Diagnostic& error);
  // These are null on a stack machine. There is an effect for each instruction.
  std::vector<Effect> (*effects)(const Program& program);
  Place (*register_named)(std::string_view name);
};

// The label of each piece, and of the end; most are empty. A routine that both translations have
// goes by the name that `preferred` picks.
std::vector<std::string> labels_of(const Splice& splice, std::string_view prefix,
                                   std::string Splice::Entry::*preferred);

}  // namespace pauta
