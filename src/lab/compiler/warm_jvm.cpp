// A number is four bytes, the highest first, and a string is its length and its bytes. A request is
// the standard input, the main class, the number of arguments, and those. It is followed by a zero,
// which asks to clean up. Each is answered by a mark, the exit code, the lengths of standard output
// and of standard error, and their bytes.
#include "lab/compiler/warm_jvm.h"

namespace pauta::lab {
namespace {

constexpr std::string_view answer_mark("\0pauta\0", 7);

std::string number_bytes(std::size_t number) {
  return {static_cast<char>(number >> 24), static_cast<char>(number >> 16),
          static_cast<char>(number >> 8), static_cast<char>(number)};
}

std::string string_bytes(const std::string& text) { return number_bytes(text.size()) + text; }

std::size_t take_number(std::string_view& bytes) {
  std::size_t number = 0;
  for (const char byte : bytes.substr(0, 4))
    number = number << 8 | static_cast<unsigned char>(byte);
  bytes.remove_prefix(4);
  return number;
}

// Whatever stands before the mark was printed by the JVM itself.
bool read_answer(std::string_view bytes, ProcessResult& answer) {
  constexpr std::size_t header = answer_mark.size() + 12;
  const std::size_t mark = bytes.find(answer_mark);
  if (mark == bytes.npos || bytes.size() < mark + header) return false;
  bytes.remove_prefix(mark + answer_mark.size());
  answer.status = static_cast<int>(take_number(bytes));
  const std::size_t output = take_number(bytes), errors = take_number(bytes);
  if (bytes.size() < output + errors) return false;
  answer.output = bytes.substr(0, output);
  answer.errors = bytes.substr(output, errors);
  return true;
}

}  // namespace

std::optional<ProcessResult> WarmJvm::run(const JavaCommand& command, Job job) {
  job.input = string_bytes(job.input) + string_bytes(command.main_class) +
              number_bytes(command.arguments.size());
  for (const std::string& argument : command.arguments) job.input += string_bytes(argument);
  return ask(job);
}

bool WarmJvm::clean_up() {
  if (!has_answered_) return false;
  const std::optional<ProcessResult> answer = ask({.input = number_bytes(0)});
  return answer && answer->succeeded();
}

std::optional<ProcessResult> WarmJvm::ask(const Job& job) {
  using enum ProcessResult::Ending;
  ProcessResult answer;
  const ProcessResult asked =
      server_.ask(job, [&](std::string_view bytes) { return read_answer(bytes, answer); });
  has_answered_ = asked.ending == done_enough;
  if (asked.ending == exited || asked.ending == signalled) return std::nullopt;
  if (!has_answered_) answer = {asked.ending};
  answer.seconds = asked.seconds;
  return answer;
}

}  // namespace pauta::lab
