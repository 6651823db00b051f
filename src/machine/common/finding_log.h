// A monitor's findings. It keeps one for each instruction and code, up to a limit, so that a long
// run takes no more memory than a short one.
#pragma once

#include <algorithm>
#include <vector>

#include "machine/common/monitor.h"
#include "support/limits.h"

namespace pauta {

class FindingLog {
 public:
  // `read` is what the verifier found in a program of `size` instructions.
  FindingLog(const std::vector<Finding>& read, CodeAddress size) : is_broken_(size) {
    for (const Finding& finding : read) {
      if (finding.severity != Severity::error || finding.at >= size) continue;
      is_broken_[finding.at] = true;
      broken_.push_back(finding);
    }
  }

  // Whether the run has come to code that the verifier found broken. It should then be given to
  // meet(), since that is the cause of whatever would be seen next.
  bool is_broken(CodeAddress at) const { return !closed_ && is_broken_[at]; }
  void meet(CodeAddress at, std::vector<CodeAddress> calls, std::uint64_t step) {
    Finding met = *std::find_if(broken_.begin(), broken_.end(),
                                [&](const Finding& finding) { return finding.at == at; });
    met.calls = std::move(calls);
    met.step = step;
    if (takes(at, met.what.code)) add(std::move(met));
    close();
  }

  // Ask this before composing a message, because a loop meets the same mistake many times.
  bool takes(CodeAddress at, Code code) const {
    return !closed_ && all_.size() <= limits::errors &&
           std::none_of(all_.begin(), all_.end(), [&](const Finding& finding) {
             return finding.at == at && finding.what.code == code;
           });
  }
  void add(Finding finding) { all_.push_back(std::move(finding)); }
  // The run has corrupted its state, and whatever else it does follows from that.
  void close() { closed_ = true; }

  const std::vector<Finding>& all() const { return all_; }

 private:
  std::vector<Finding> all_;
  std::vector<Finding> broken_;
  std::vector<bool> is_broken_;
  bool closed_ = false;
};

}  // namespace pauta
