#include "cli/line_editor.h"

#include "cli/terminal.h"
#include "support/text.h"

#if PAUTA_LIBEDIT
#include <histedit.h>

#include <cerrno>
#include <clocale>
#endif

namespace pauta::cli {

#if !PAUTA_LIBEDIT

// The Windows console edits lines and keeps their history by itself. Elsewhere, the terminal does
// what it can.
struct LineEditor::Editing {
  std::optional<std::string> read(const std::string& prompt, LineEditor& editor) {
    print_message(prompt);
    return editor.read_plainly();
  }
};

#else

struct LineEditor::Editing {
  Editing() {
    constexpr int remembered_lines = 500;
    // Without the user's locale, libedit would drop accented letters.
    std::setlocale(LC_CTYPE, "");
    editor = el_init("pauta", stdin, stderr, stderr);
    history(lines, &event, H_SETSIZE, remembered_lines);
    history(lines, &event, H_SETUNIQUE, 1);
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_HIST, history, lines);
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_CLIENTDATA, this);
    el_set(
        editor, EL_PROMPT, +[](EditLine* asker) {
          Editing* self = nullptr;
          el_get(asker, EL_CLIENTDATA, &self);
          return self->prompt.c_str();
        });
  }
  Editing(const Editing&) = delete;
  Editing& operator=(const Editing&) = delete;
  ~Editing() {
    el_end(editor);
    history_end(lines);
  }

  std::optional<std::string> read(const std::string& text, LineEditor&) {
    prompt = text;
    for (;;) {
      int count = 0;
      const char* typed = el_gets(editor, &count);
      if (typed != nullptr) {
        const std::string line = decode(typed);
        if (!trim(line).empty()) history(lines, &event, H_ENTER, typed);
        return line.substr(0, line.find('\n'));
      }
      const bool was_ctrl_c = count < 0 && errno == EINTR;
      print_message("\n");
      if (!was_ctrl_c) return std::nullopt;
    }
  }

  EditLine* editor = nullptr;
  History* lines = history_init();
  HistEvent event{};
  std::string prompt;
};

#endif

LineEditor::LineEditor() : input_(read_some_input, Input::History::forget) {
  if (is_terminal(Stream::input)) editing_ = std::make_unique<Editing>();
}

LineEditor::~LineEditor() = default;

std::optional<std::string> LineEditor::read(const std::string& prompt) {
  return editing_ ? editing_->read(prompt, *this) : read_plainly();
}

std::optional<std::string> LineEditor::read_plainly() {
  constexpr std::size_t longest_line = 1 << 16;
  if (input_.peek() == Input::end) return std::nullopt;
  std::string line;
  for (int next = input_.get(); next != '\n' && next != Input::end; next = input_.get()) {
    if (line.size() < longest_line) append_character(line, static_cast<char32_t>(next));
  }
  return line;
}

}  // namespace pauta::cli
