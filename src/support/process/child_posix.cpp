// Between pauta and the command stands a guardian process. Orphans are handed to it, so none
// escapes by leaving its session; and it kills them all when the command ends, or when its line to
// pauta closes, as it does even if pauta is killed.
//
// pauta has threads, so after fork() nothing here allocates or takes a lock.
#ifndef _WIN32

#include <dirent.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <map>

#include "support/files.h"
#include "support/process/child.h"
#include "support/text.h"

namespace pauta {
namespace {

constexpr int cannot_start = 127;

struct ProcessInfo {
  pid_t id;
  pid_t parent;
  std::uint64_t resident_pages;
};

// Field `number` of /proc/ID/stat, counted from 1. The second, a name, may hold anything.
std::int64_t stat_field(std::string_view stat, int number) {
  stat.remove_prefix(stat.rfind(')') + 1);
  for (int field = 2; field < number; ++field) stat.remove_prefix(stat.find(' ') + 1);
  return parse_integer(stat.substr(0, stat.find(' '))).value_or(0);
}

template <class Visit>
void for_each_process(Visit visit) {
  const int proc = open("/proc", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  alignas(dirent64) char entries[8192];
  for (long size = 0; (size = syscall(SYS_getdents64, proc, entries, sizeof entries)) > 0;) {
    for (long at = 0; at < size; at += reinterpret_cast<dirent64*>(entries + at)->d_reclen) {
      const char* name = entries + at + offsetof(dirent64, d_name);
      const std::optional<std::int64_t> id = parse_integer(name);
      if (!id) continue;
      char text[1024];
      std::memcpy(stpcpy(text, name), "/stat", sizeof "/stat");
      const int file = openat(proc, text, O_RDONLY | O_CLOEXEC);
      const ssize_t length = read(file, text, sizeof text);
      close(file);
      if (length <= 0) continue;
      const std::string_view stat(text, static_cast<std::size_t>(length));
      visit(ProcessInfo{static_cast<pid_t>(*id), static_cast<pid_t>(stat_field(stat, 4)),
                        static_cast<std::uint64_t>(stat_field(stat, 24))});
    }
  }
  close(proc);
}

// Other threads' lines to their guardians must close when those threads close them.
void close_from(int first) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) return;
#endif
  for (int descriptor = first; descriptor < 1024; ++descriptor) close(descriptor);
}

[[noreturn]] void become_command(const Job& job, const Streams& streams, char* const* arguments) {
  setsid();
  for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  const rlimit no_core{0, 0};
  const rlimit file_size{job.limits.file_bytes, job.limits.file_bytes};
  setrlimit(RLIMIT_CORE, &no_core);
  setrlimit(RLIMIT_FSIZE, &file_size);
  close_from(0);
  const bool ready = open(streams.input.c_str(), O_RDONLY) == STDIN_FILENO &&
                     creat(streams.output.c_str(), 0600) == STDOUT_FILENO &&
                     creat(streams.errors.c_str(), 0600) == STDERR_FILENO &&
                     (job.folder.empty() || chdir(job.folder.c_str()) == 0);
  if (ready) execvp(arguments[0], arguments);
  _exit(cannot_start);
}

void kill_descendants(pid_t command) {
  kill(-command, SIGKILL);
  for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (reaped > 0) continue;
    bool found = false;
    for_each_process([&, self = getpid()](const ProcessInfo& process) {
      if (process.parent != self) return;
      found = true;
      if (const pid_t group = getpgid(process.id); group > 0 && group != getpgrp())
        kill(-group, SIGKILL);
      kill(process.id, SIGKILL);
    });
    if (!found) return;
    waitpid(-1, nullptr, 0);
  }
}

// Sends the command's wait status down `line`, once nothing is left running.
[[noreturn]] void become_guardian(const Job& job, const Streams& streams, char* const* arguments,
                                  int line) {
  sigset_t blocked;
  sigfillset(&blocked);
  sigprocmask(SIG_SETMASK, &blocked, nullptr);
  sigdelset(&blocked, SIGCHLD);
  std::signal(SIGCHLD, [](int) {});
  setsid();
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  dup2(line, 0);
  close_from(1);

  const pid_t command = fork();
  if (command < 0) _exit(cannot_start);
  if (command == 0) become_command(job, streams, arguments);
  int status = 0;
  bool ended = false;
  for (pollfd pauta{0, POLLIN, 0}; !ended && ppoll(&pauta, 1, nullptr, &blocked) < 0;) {
    for (pid_t reaped = 0; !ended && (reaped = waitpid(-1, &status, WNOHANG)) > 0;)
      ended = reaped == command;
  }
  kill_descendants(command);
  send(0, &status, sizeof status, MSG_NOSIGNAL);
  _exit(0);
}

[[noreturn]] void fail_to_start(int error) {
  throw FileError(fmt::format("cannot start a process: {}", std::strerror(error)));
}

}  // namespace

struct Child::Handles {
  pid_t guardian;
  int line;
};

Child::Child(const Job& job, const Streams& streams) : handles_(std::make_unique<Handles>()) {
  std::vector<std::string> words = job.wrapper;
  words.insert(words.end(), {"/bin/sh", "-c", job.command});
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();

  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) fail_to_start(errno);
  *handles_ = {fork(), ends[0]};
  if (handles_->guardian == 0) become_guardian(job, streams, arguments.data(), ends[1]);
  const int error = errno;
  close(ends[1]);
  if (handles_->guardian > 0) return;
  close(ends[0]);
  fail_to_start(error);
}

Child::~Child() {
  shutdown(handles_->line, SHUT_RDWR);
  close(handles_->line);
  kill(handles_->guardian, SIGCONT);
  while (waitpid(handles_->guardian, nullptr, 0) < 0 && errno == EINTR) {
  }
}

bool Child::wait(int milliseconds, ProcessResult& result) {
  pollfd guardian{handles_->line, POLLIN, 0};
  if (poll(&guardian, 1, milliseconds) <= 0) return false;
  int status = 0;
  if (read(handles_->line, &status, sizeof status) != sizeof status) {
    result.status = cannot_start;
  } else if (WIFSIGNALED(status)) {
    result.ending = ProcessResult::Ending::signalled;
    result.status = WTERMSIG(status);
  } else {
    result.status = WEXITSTATUS(status);
  }
  return true;
}

Child::Usage Child::usage() const {
  std::multimap<pid_t, ProcessInfo> by_parent;
  for_each_process([&](const ProcessInfo& process) { by_parent.emplace(process.parent, process); });
  Usage usage;
  for (std::vector<pid_t> parents{handles_->guardian}; !parents.empty();) {
    const auto [first, last] = by_parent.equal_range(parents.back());
    parents.pop_back();
    for (auto child = first; child != last; ++child) {
      ++usage.processes;
      usage.memory_bytes +=
          child->second.resident_pages * static_cast<std::uint64_t>(getpagesize());
      parents.push_back(child->second.id);
    }
    by_parent.erase(first, last);
  }
  return usage;
}

std::string shell_quoted(const std::string& text) {
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

}  // namespace pauta

#endif
