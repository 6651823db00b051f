// The debugger on one piece of work. Each request says which step it starts from, so a worker that
// was stopped can be replaced by a new one that carries on.
#pragma once

#include <optional>

#include "bridge/messages.h"
#include "lab/debug/debugger.h"

namespace pauta::web {

class Session {
 public:
  explicit Session(Work work);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  const Work& work() const { return work_; }
  // Makes the request's motion, and describes the moment at which it ends.
  Json move(const Json& request);

 private:
  void set_breakpoints(const Json& lines);
  Json moment(lab::Arrival::Reason reason) const;
  Json findings() const;

  Work work_;
  Diagnostics diagnostics_;
  lab::Loaded loaded_;
  Places places_;
  Console console_;
  // Empty if the program cannot be started, and the diagnostics say why.
  std::optional<lab::Debugger> debugger_;
  std::uint64_t first_step_ = 0;
};

}  // namespace pauta::web
