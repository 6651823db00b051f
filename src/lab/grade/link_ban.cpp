#include "lab/grade/link_ban.h"

#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <cerrno>
#include <cstddef>
#include <vector>

namespace pauta::lab {
namespace {

#if defined(__x86_64__)
constexpr unsigned architecture = AUDIT_ARCH_X86_64;
#elif defined(__aarch64__)
constexpr unsigned architecture = AUDIT_ARCH_AARCH64;
#else
constexpr unsigned architecture = 0;
#endif

std::vector<sock_filter> filter_against_links(bool and_pipes) {
  // An io_uring makes links without a system call.
  std::vector<unsigned> banned = {SYS_symlinkat, SYS_linkat, SYS_io_uring_setup};
  if (and_pipes) banned.push_back(SYS_mknodat);
#ifdef SYS_symlink
  banned.insert(banned.end(), {SYS_symlink, SYS_link});
  if (and_pipes) banned.push_back(SYS_mknod);
#endif
  constexpr sock_filter refuse = BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM);
  constexpr sock_filter allow = BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW);
  if (architecture == 0) return {allow};
  // The 32-bit interfaces number their calls differently, so all of theirs are refused.
  constexpr unsigned first_x32_call = 0x40000000;
  std::vector<sock_filter> filter = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, arch)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, architecture, 1, 0),
      refuse,
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JGE | BPF_K, first_x32_call, 0, 1),
      refuse};
  for (const unsigned call : banned)
    filter.insert(filter.end(), {BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 1), refuse});
  filter.push_back(allow);
  return filter;
}

}  // namespace

std::string link_ban() {
  const std::vector<sock_filter> filter = filter_against_links(true);
  return {reinterpret_cast<const char*>(filter.data()), filter.size() * sizeof filter[0]};
}

void ban_links_in_this_thread() {
  std::vector<sock_filter> filter = filter_against_links(false);
  const sock_fprog program{static_cast<unsigned short>(filter.size()), filter.data()};
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}

}  // namespace pauta::lab
