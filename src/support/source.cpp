#include "support/source.h"

#include <algorithm>

#include "support/text.h"

namespace pauta {

Source::Source(std::string name, std::string_view bytes) {
  auto data = std::make_shared<Data>();
  data->name = std::move(name);
  data->text.reserve(bytes.size());
  Decoder decoder;
  decoder.feed(bytes, data->text);
  decoder.finish(data->text);
  data->encoding = decoder.encoding();
  data->had_mark = decoder.saw_mark();
  data->had_ctrl_z = decoder.ends_with_ctrl_z();

  const std::string_view text = data->text;
  data->line_starts.push_back(0);
  for (std::uint32_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\n') {
      if (at + 1 < text.size()) data->line_starts.push_back(at + 1);
    } else if (is_continuation(text[at])) {
      data->continuation_bytes.push_back(at);
    }
  }
  data_ = std::move(data);
}

int Source::line_of(std::uint32_t offset) const {
  const auto& starts = data_->line_starts;
  return static_cast<int>(std::upper_bound(starts.begin(), starts.end(), offset) - starts.begin());
}

Position Source::position(std::uint32_t offset) const {
  const int line = line_of(offset);
  const Span span = line_span(line);
  offset = std::min(offset, span.end);
  const auto& extra = data_->continuation_bytes;
  const auto extra_bytes = std::lower_bound(extra.begin(), extra.end(), offset) -
                           std::lower_bound(extra.begin(), extra.end(), span.begin);
  return {line, static_cast<int>(offset - span.begin) - static_cast<int>(extra_bytes) + 1};
}

Span Source::line_span(int line) const {
  const auto& starts = data_->line_starts;
  const auto next = static_cast<std::size_t>(line);
  if (next < starts.size()) return {starts[next - 1], starts[next] - 1};
  const std::size_t end = text().size() - (text().ends_with('\n') ? 1 : 0);
  return {starts.back(), static_cast<std::uint32_t>(end)};
}

}  // namespace pauta
