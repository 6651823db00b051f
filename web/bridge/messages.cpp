#include "bridge/messages.h"

#include <algorithm>

#include "support/text.h"

namespace pauta::web {

Places::Places(const Source& source) : source_(source), units_before_{0} {
  units_before_.reserve(source.text().size() + 1);
  for (const char byte : source.text()) {
    const bool needs_surrogates = static_cast<unsigned char>(byte) >= 0xf0;
    const std::uint32_t units = is_continuation(byte) ? 0 : needs_surrogates ? 2 : 1;
    units_before_.push_back(units_before_.back() + units);
  }
}

Json Places::range_of(Span span) const {
  const auto units = [&](std::size_t offset) {
    return units_before_[std::min(offset, units_before_.size() - 1)];
  };
  return {{"from", units(span.begin)}, {"to", units(span.end)}};
}

Json Places::message_of(const Diagnostic& diagnostic) const {
  const Place& place = diagnostic.place;
  Json message = {{"severity", name_of(diagnostic.severity)},
                  {"code", diagnostic.code.name},
                  {"text", diagnostic.message},
                  {"hint", diagnostic.hint},
                  {"notes", diagnostic.notes}};
  if (place.span && place.source.name() == source_.name()) {
    message["range"] = range_of(*place.span);
    message["line"] = place.position().line;
  }
  return message;
}

Json Places::messages_of(const Diagnostics& diagnostics) const {
  Json messages = Json::array();
  for (const Diagnostic& diagnostic : diagnostics.all()) messages.push_back(message_of(diagnostic));
  return messages;
}

}  // namespace pauta::web
