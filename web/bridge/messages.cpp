#include "bridge/messages.h"

#include <algorithm>

#include "support/text.h"

namespace pauta::web {
namespace {

// The page has boxes and buttons where the command line has flags.
std::string without_flags(std::string text) {
  constexpr std::pair<std::string_view, std::string_view> wordings[] = {
      {"call it like this: --call ", "write this in the Call box: "},
      {"its arguments: --call ", "its arguments in the Call box: "},
      {"but --call gives", "but the call gives"},
      {"with --call", "in the Call box"},
      {"compare again with that flag", "turn it on and compare again"},
      {" or --mem", ""},
      {"--with ", "the feature "},
      {"--course ", "the course "},
  };
  for (const auto& [flag, words] : wordings) text = replace_all(text, flag, words);
  return text;
}

// Advice that only the command line can follow is left out.
std::string hint_of(const Diagnostic& diagnostic) {
  std::string hint = without_flags(diagnostic.hint);
  for (const char* flag : {" --mem", " --max-steps", " --lang", "--tam-format", "'pauta "}) {
    if (hint.find(flag) != std::string::npos) return {};
  }
  return hint;
}

// "--with for,swap" or "--course NAME".
Json remedy_of(std::string_view flags) {
  const std::string_view names = flags.substr(flags.find(' ') + 1);
  return flags.starts_with("--with") ? Json{{"with", split(names, ',')}} : Json{{"lang", names}};
}

}  // namespace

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
  const SourceLocation& place = diagnostic.place;
  Json message = {{"severity", name_of(diagnostic.severity)},
                  {"code", diagnostic.code.name},
                  {"text", without_flags(diagnostic.message)},
                  {"hint", hint_of(diagnostic)},
                  {"notes", diagnostic.notes}};
  if (place.span && place.source.name() == source_.name()) {
    message["range"] = range_of(*place.span);
    message["line"] = place.position().line;
  }
  if (place.span && place.source.name() == course_file_name)
    message["courseLine"] = place.position().line;
  if (!diagnostic.needs.empty()) message["remedy"] = remedy_of(diagnostic.needs);
  return message;
}

Json Places::messages_of(const Diagnostics& diagnostics) const {
  Json messages = Json::array();
  for (const Diagnostic& diagnostic : diagnostics.all()) messages.push_back(message_of(diagnostic));
  return messages;
}

}  // namespace pauta::web
