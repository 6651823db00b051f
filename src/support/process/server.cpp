#include "support/process/server.h"

#include <chrono>

#include "support/process/interruption.h"

namespace pauta {

Server::Server(const Job& job)
    : requests_(scratch_.path() / "requests"),
      answers_(scratch_.path() / "answers"),
      child_(job, {requests_.path(), answers_.path(), scratch_.path() / "errors"}) {}

ProcessResult Server::ask(const Job& job, const std::function<bool(std::string_view)>& is_whole) {
  using enum ProcessResult::Ending;
  constexpr int polling_milliseconds = 20;
  constexpr double seconds_between_measures = 0.2;
  const auto start = std::chrono::steady_clock::now();
  ProcessResult result;
  std::string_view unsent = job.input;
  for (double measured = 0; result.ending == exited;) {
    if (!unsent.empty()) requests_.write(polling_milliseconds, unsent);
    if (unsent.empty()) answers_.read(polling_milliseconds, result.output);
    result.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (is_whole(result.output)) {
      result.ending = done_enough;
    } else if (child_.wait(0, result)) {
      break;
    } else if (was_interrupted()) {
      result.ending = interrupted;
    } else if (result.output.size() > 2 * job.limits.output_bytes) {
      result.ending = flooded;
    } else if (result.seconds >= job.limits.seconds) {
      result.ending = timed_out;
    } else if (result.seconds >= measured + seconds_between_measures) {
      measured = result.seconds;
      const Child::Usage usage = child_.usage();
      if (usage.processes > job.limits.processes) result.ending = too_many_processes;
      if (usage.memory_bytes > job.limits.memory_bytes) result.ending = out_of_memory;
    }
  }
  return result;
}

}  // namespace pauta
