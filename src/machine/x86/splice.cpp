#include "machine/x86/splice.h"

#include <fmt/core.h>

#include "machine/x86/effects.h"
#include "machine/x86/transplant.h"
#include "support/text.h"

namespace pauta::x86 {
namespace {

std::string_view first_word_of(std::string_view line) {
  line = trim(line);
  return line.substr(0, line.find_first_of(" \t"));
}

Mend mend(const Diagnostic& error) {
  if (!error.place.span) return {};
  const Source& text = error.place.source;
  const Span span = *error.place.span, statement = statement_around(text, span);
  const std::string word(first_word_of(text.text(statement)));
  if (error.code == "duplicate-label"_code) return mend_repeated_label(text, span);
  if (error.code == "undefined-label"_code && word.starts_with('j'))
    return mend_missing_label(text, span);
  if (word.size() > 1 && word[0] == '.' && is_letter(word[1]))
    return {Mend::Kind::directive, {{statement, ""}}, word};
  if (error.code == "wrong-section"_code) {
    // The function's label must be in the code's section too, so the data's section is left at
    // once.
    Mend moved{Mend::Kind::directive, {}, ".text"};
    for (int line = text.line_of(span.begin); line >= 1 && moved.edits.empty(); --line) {
      const std::string_view first = first_word_of(text.text(text.line_span(line)));
      if (first == ".data" || first == ".bss" || first == ".section")
        moved.edits.push_back({text.line_span(line), ".text"});
    }
    return moved;
  }
  const auto is_mnemonic = [](std::string_view name) { return find_mnemonic(name).has_value(); };
  return mend_line(text, span, is_mnemonic, "nop");
}

// The lines that make room for data and name constants.
std::string data_of(const Source& text) {
  std::string data;
  bool in_code = true;
  for (const std::string_view line : split(text.text(), '\n')) {
    const std::string_view word = first_word_of(line);
    if (word == ".text" || word == ".data" || word == ".bss" || word == ".section") {
      in_code = line.find(".text") != std::string_view::npos;
    }
    if (!in_code || word == ".comm" || word == ".lcomm" || word == ".equ" || word == ".set")
      data.append(line) += '\n';
  }
  return data;
}

class X86Splicer final : public Splicer {
 public:
  X86Splicer(const Program& ours, const Program& theirs, const Homes& homes)
      : ours_(ours), theirs_(theirs), homes_(homes), data_(data_of(theirs.assembly)) {
    const std::vector<Effect> effects = effects_of(theirs);
    for (const Routine& function : theirs.symbols.routines)
      frames_[function.name] = frame_of(function, effects);
  }

  std::string write(const Splice& splice) const override {
    const std::vector<std::string> labels = labels_of(splice, ".Lpiece", &Splice::Entry::our_name);
    std::string text = data_ + ".text\n";
    std::map<std::size_t, ForeignFrame> entered;
    for (const Splice::Entry& entry : splice.entries) {
      const auto found = frames_.find(entry.their_name);
      entered.emplace(entry.piece, found != frames_.end() ? found->second : ForeignFrame{});
    }
    ForeignFrame frame;
    std::size_t their_saves = 0;
    for (std::size_t first = 0, end = 0; first < labels.size(); first = std::max(end, first + 1)) {
      if (const auto entry = entered.find(first); entry != entered.end()) {
        text += ".globl " + labels[first] + '\n';
        frame = entry->second;
        their_saves = frame.saves.size();
      }
      if (!labels[first].empty()) text += labels[first] + ":\n";
      if (first == splice.pieces.size()) break;
      const Splice::Piece& piece = splice.pieces[first];
      if (!piece.in_their_frame) {
        if (!piece.is_ours && drops_frame(theirs_.code[piece.at]))
          text += restores_of(std::span(frame.saves).subspan(their_saves));
        text += text_of_piece(piece.is_ours ? ours_ : theirs_, piece, labels) + '\n';
        continue;
      }
      end = first + 1;
      while (end < splice.pieces.size() && labels[end].empty() &&
             goes_with(splice.pieces[end], piece))
        ++end;
      const auto pieces = std::span(splice.pieces).subspan(first, end - first);
      text += is_prologue(pieces)
                  ? transplant_prologue(*ours_.symbols.routine_at(piece.at), homes_, frame)
                  : transplant_command(ours_, pieces, homes_, frame, labels,
                                       fmt::format(".Lbranch{}", first));
    }
    return text;
  }

 private:
  static bool drops_frame(const Instruction& instruction) {
    return instruction.op == Op::leave ||
           (instruction.source.is(Register::rbp) && instruction.target.is(Register::rsp));
  }

  bool goes_with(const Splice::Piece& piece, const Splice::Piece& first) const {
    return piece.in_their_frame && ours_.origins.id_of(piece.at) == ours_.origins.id_of(first.at);
  }

  bool is_prologue(std::span<const Splice::Piece> pieces) const {
    const CodeAddress first = pieces.front().at,
                      end = first + static_cast<CodeAddress>(pieces.size());
    return ours_.symbols.routine_at(first)->code.begin == first &&
           (end == ours_.size() || ours_.origins.id_of(end) != ours_.origins.id_of(first));
  }

  const Program& ours_;
  const Program& theirs_;
  const Homes& homes_;
  std::string data_;
  std::map<std::string, ForeignFrame> frames_;
};

std::unique_ptr<Splicer> splicer(const pauta::Program& ours, const pauta::Program& theirs,
                                 const Homes& homes) {
  return std::make_unique<X86Splicer>(static_cast<const Program&>(ours),
                                      static_cast<const Program&>(theirs), homes);
}

Place place_of_name(std::string_view name) { return place_of(register_named(name)); }

}  // namespace

const Splicing splicing{splicer, mend, effects_of, place_of_name};

}  // namespace pauta::x86
