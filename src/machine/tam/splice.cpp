#include "machine/tam/splice.h"

#include <algorithm>

#include "machine/tam/listing.h"
#include "machine/tam/program.h"
#include "support/text.h"

namespace pauta::tam {
namespace {

Mend mend(const Diagnostic& error) {
  if (!error.place.span || error.code == "code-store-full"_code || error.code == "misnumbered"_code)
    return {};
  const Source& text = error.place.source;
  if (error.code == "duplicate-label"_code) return mend_repeated_label(text, *error.place.span);
  const auto is_mnemonic = [](std::string_view word) {
    return std::any_of(ops().begin(), ops().end(),
                       [&](const OpInfo& op) { return to_lower(op.mnemonic) == word; });
  };
  return mend_line(text, *error.place.span, is_mnemonic, "PUSH 0");
}

class TamSplicer final : public Splicer {
 public:
  TamSplicer(const Program& ours, const Program& theirs) : ours_(ours), theirs_(theirs) {}

  std::string write(const Splice& splice) const override {
    // A routine's own name might hide a primitive's.
    const std::vector<std::string> labels =
        labels_of({splice.pieces}, "piece", &Splice::Entry::our_name);
    std::string text;
    for (std::size_t i = 0; i < labels.size(); ++i) {
      if (!labels[i].empty()) text += labels[i] + ":\n";
      if (i == splice.pieces.size()) break;
      const Splice::Piece& piece = splice.pieces[i];
      Instruction instruction = (piece.is_ours ? ours_ : theirs_).code[piece.at];
      instruction.d = piece.offset.value_or(instruction.d);
      std::string line = text_of(instruction, theirs_.primitives);
      if (piece.target) line = line.substr(0, line.rfind(' ') + 1) + labels[*piece.target] + "[CB]";
      text += line + '\n';
    }
    return text;
  }

 private:
  const Program& ours_;
  const Program& theirs_;
};

std::unique_ptr<Splicer> splicer(const pauta::Program& ours, const pauta::Program& theirs,
                                 const Homes&) {
  return std::make_unique<TamSplicer>(static_cast<const Program&>(ours),
                                      static_cast<const Program&>(theirs));
}

}  // namespace

const Splicing splicing{splicer, mend, nullptr, nullptr};

}  // namespace pauta::tam
