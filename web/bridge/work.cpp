#include "bridge/work.h"

namespace pauta::web {

Work work_of(const Json& request) {
  const auto field = [&](const char* name) { return request["work"][name].get<std::string>(); };
  return {field("lang"), field("text"), field("input"), field("call")};
}

lab::Loaded load(const Work& work, Diagnostics& diagnostics) {
  lab::LoadOptions options{work.lang};
  options.compile.call = work.call;
  return lab::load("program", work.text, options, diagnostics);
}

}  // namespace pauta::web
