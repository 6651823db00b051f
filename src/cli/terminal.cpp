#include "cli/terminal.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#ifdef _WIN32
#include <fcntl.h>
#include <windows.h>

#include "support/files.h"
#endif

namespace pauta::cli {

#ifdef _WIN32

// The streams carry bytes as they are, and the console shows them as UTF-8, with colours.
void prepare_terminal() {
  for (std::FILE* stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
  static const UINT code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  std::atexit([] { SetConsoleOutputCP(code_page); });
  for (const DWORD stream : {STD_OUTPUT_HANDLE, STD_ERROR_HANDLE}) {
    DWORD mode = 0;
    if (!GetConsoleMode(GetStdHandle(stream), &mode)) continue;
    SetConsoleMode(GetStdHandle(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }
}

// argv is in the system's code page, which can't spell every file's name.
std::vector<std::string> arguments_of(int argc, char**) {
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &argc);
  std::vector<std::string> arguments;
  for (int i = 1; i < argc; ++i) arguments.push_back(text_of(wide[i]));
  LocalFree(wide);
  return arguments;
}

#else

// A file that outgrows its quota is then a failed write, which is cleaned up and reported.
void prepare_terminal() { std::signal(SIGXFSZ, SIG_IGN); }

std::vector<std::string> arguments_of(int argc, char** argv) { return {argv + 1, argv + argc}; }

#endif

bool is_terminal(Stream stream) { return isatty(static_cast<int>(stream)) != 0; }

Colour colour_for(Stream stream) {
  const char* no_colour = std::getenv("NO_COLOR");
  const char* term = std::getenv("TERM");
  const bool refused = (no_colour != nullptr && *no_colour != '\0') ||
                       (term != nullptr && std::string_view(term) == "dumb");
  return !refused && is_terminal(stream) ? Colour::on : Colour::off;
}

void print(std::string_view text) {
  if (text.empty()) return;
  if (std::fwrite(text.data(), text.size(), 1, stdout) == 1 && std::fflush(stdout) == 0) return;
  // The reader has closed the pipe, as `head` does. That is not an error.
  if (errno != EPIPE) {
    usage_error(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
  std::_Exit(static_cast<int>(Exit::usage));
}

void print_message(std::string_view text) {
  if (!text.empty()) std::fwrite(text.data(), text.size(), 1, stderr);
}

Exit usage_error(std::string_view message) {
  print_message(fmt::format("pauta: error: {}\n", message));
  return Exit::usage;
}

void report(const Diagnostics& diagnostics) {
  if (diagnostics.all().empty()) return;
  print_message(render(diagnostics, colour_for(Stream::error), Severity::warning));
}

Exit exit_for(const Diagnostics& diagnostics, Exit otherwise) {
  return diagnostics.reached_limit() ? Exit::limit : otherwise;
}

std::string read_some_input() {
  constexpr unsigned piece = 16384;
  std::string bytes(piece, '\0');
  for (;;) {
    const auto count = read(STDIN_FILENO, bytes.data(), piece);
    if (count < 0 && errno == EINTR) continue;
    bytes.resize(count < 0 ? 0 : static_cast<std::size_t>(count));
    return bytes;
  }
}

void connect(Console& console) {
  console.output = Output(print);
  if (is_terminal(Stream::output)) console.output.flush_each_line();
  // Whoever supplies the input may be waiting for the output so far.
  const auto supplier = [&console] {
    console.output.flush();
    return read_some_input();
  };
  console.input = Input(supplier, Input::History::forget);
  console.dialogue = is_terminal(Stream::input) ? Dialogue::terminal : Dialogue::piped;
  console.prompt = print_message;
}

}  // namespace pauta::cli
