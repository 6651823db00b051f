#include "lab/compare/part_order.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace pauta::lab {
namespace {

// Instructions as text. Plain jumps are left out, since right compilers differ in them.
using Listing = std::vector<std::string>;

Listing our_listing(const Alignment& all, CodeRange code) {
  Listing listing;
  for (CodeAddress at = code.begin; at < code.end; ++at) {
    if (all.our_forms[at].role != NormalForm::Role::jump) listing.push_back(all.our_identity(at));
  }
  return listing;
}

Listing their_listing(const Alignment& all, std::size_t first_row, std::size_t end_row) {
  Listing listing;
  for (std::size_t row = first_row; row < end_row; ++row) {
    const std::optional<CodeAddress> at = all.rows[row].theirs;
    if (at && all.their_forms[*at].role != NormalForm::Role::jump)
      listing.push_back(all.their_identity(*at));
  }
  return listing;
}

// Reads their code by the shape of one use. A part's place may hold any part, none, or its own
// twice; the template's own choice is tried first, and then none.
class PartReader {
 public:
  PartReader(const Alignment& all, OriginId use) : order_{use} {
    const CodeRange whole = all.outline.code_of(use);
    CodeAddress done = whole.begin;
    for (const OriginId part : all.outline.children_of(use)) {
      const CodeRange code = all.outline.code_of(part);
      if (code.begin == code.end || code.begin < done) continue;
      order_.ours.push_back(part);
      own_.push_back(our_listing(all, {done, code.begin}));
      parts_.push_back(our_listing(all, code));
      done = code.end;
    }
    own_.push_back(our_listing(all, {done, whole.end}));
    order_.theirs.resize(parts_.size());
  }

  std::optional<PartOrder> read(Listing theirs) {
    constexpr std::size_t most_parts = 64;
    theirs_ = std::move(theirs);
    dead_ends_.clear();
    if (parts_.size() > most_parts || theirs_.empty() || !read_from(0, 0)) return std::nullopt;
    return order_;
  }

 private:
  bool has_at(std::size_t at, const Listing& lines) const {
    return at + lines.size() <= theirs_.size() &&
           std::equal(lines.begin(), lines.end(), theirs_.begin() + static_cast<long>(at));
  }

  bool read_from(std::size_t place, std::size_t at) {
    if (!dead_ends_.emplace(place, at).second || !has_at(at, own_[place])) return false;
    at += own_[place].size();
    if (place == parts_.size()) return at == theirs_.size();
    if (read_with({place}, place, at) || read_with({}, place, at)) return true;
    for (std::size_t other = parts_.size(); other-- > 0;) {
      if (read_with({other}, place, at)) return true;
    }
    return read_with({place, place}, place, at);
  }

  bool read_with(const Indices& filling, std::size_t place, std::size_t at) {
    order_.theirs[place].clear();
    for (const std::size_t part : filling) {
      if (!has_at(at, parts_[part])) return false;
      at += parts_[part].size();
      order_.theirs[place].push_back(order_.ours[part]);
    }
    return read_from(place + 1, at);
  }

  PartOrder order_;
  // The template's own instructions before each part and after the last, and those of each part.
  std::vector<Listing> own_, parts_;
  Listing theirs_;
  std::set<std::pair<std::size_t, std::size_t>> dead_ends_;
};

// The first part in whose place they have something else; the number of parts if there is none.
std::size_t first_misplaced(const PartOrder& order) {
  std::size_t place = 0;
  while (place < order.ours.size() && order.theirs[place] == std::vector{order.ours[place]})
    ++place;
  return place;
}

// Instructions that only they have, at either end of the use, may or may not belong to it.
std::optional<PartOrder> misordered_parts_of(const Alignment& all, OriginId use) {
  const CodeRange code = all.outline.code_of(use);
  if (code.begin == code.end) return std::nullopt;
  const std::size_t first = all.row_of_ours[code.begin], end = all.row_of_ours[code.end - 1] + 1;
  std::size_t widest_first = first, widest_end = end;
  while (widest_first > 0 && !all.rows[widest_first - 1].ours) --widest_first;
  while (widest_end < all.rows.size() && !all.rows[widest_end].ours) ++widest_end;
  PartReader reader(all, use);
  for (const auto& [from, to] : {std::pair(widest_first, widest_end), std::pair(first, widest_end),
                                 std::pair(widest_first, end), std::pair(first, end)}) {
    std::optional<PartOrder> order = reader.read(their_listing(all, from, to));
    if (order) return first_misplaced(*order) < order->ours.size() ? order : std::nullopt;
  }
  return std::nullopt;
}

bool has_each_part_once(const PartOrder& order) {
  std::vector<OriginId> theirs;
  for (const std::vector<OriginId>& filling : order.theirs)
    theirs.insert(theirs.end(), filling.begin(), filling.end());
  return std::is_permutation(theirs.begin(), theirs.end(), order.ours.begin(), order.ours.end());
}

}  // namespace

bool PartOrder::only_lacks_parts() const {
  for (std::size_t place = 0; place < ours.size(); ++place) {
    if (!theirs[place].empty() && theirs[place] != std::vector{ours[place]}) return false;
  }
  return true;
}

std::optional<PartOrder> misordered_parts_around(const Alignment& alignment, OriginId use) {
  for (; use != no_origin && alignment.template_of(use).kind >= Template::Kind::statement;
       use = alignment.ours.origins[use].parent) {
    if (std::optional<PartOrder> order = misordered_parts_of(alignment, use)) return order;
  }
  return std::nullopt;
}

Wording word_part_order(const Alignment& alignment, const PartOrder& order) {
  const std::size_t place = first_misplaced(order);
  const std::vector<OriginId>& filling = order.theirs[place];
  const std::string whole = alignment.source_of(order.use),
                    part = alignment.source_of(order.ours[place]);
  if (filling.size() == 1 && has_each_part_once(order)) {
    return {{another_order},
            fmt::format("your code has the parts of '{}' in another order than the template: '{}' "
                        "comes where '{}' should",
                        whole, alignment.source_of(filling[0]), part)};
  }
  if (filling.empty())
    return {{no_code_for_a_part}, fmt::format("your code for '{}' leaves out '{}'", whole, part)};
  if (filling.size() > 1)
    return {{"a part twice"},
            fmt::format("your code for '{}' has that of '{}' twice", whole, part)};
  return {{"one part for another"},
          fmt::format("your code for '{}' has that of '{}' where the template has that of '{}'",
                      whole, alignment.source_of(filling[0]), part)};
}

}  // namespace pauta::lab
