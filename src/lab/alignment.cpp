#include "lab/alignment.h"

#include <algorithm>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <unordered_map>

namespace pauta::lab {
namespace {

using Addresses = std::vector<CodeAddress>;

// An instruction as numbers, which compare faster than its gist.
struct Key {
  int operation = 0;
  int operand = 0;
  Gist::Role role = Gist::Role::other;
  int place = 0;
};

// What pairing two instructions is worth. Even unlike ones are paired rather than left alone, so
// that a wrong instruction stands beside the right one.
int likeness(const Key& a, const Key& b) {
  if (a.operation != b.operation) return a.role == b.role ? 0 : -3;
  return 3 + (a.operand == b.operand ? 3 : 0) + (a.place == b.place ? 2 : 0);
}

// Gotoh's alignment, which prefers one long gap to several short ones. Only a band around the
// diagonal is searched: wide enough for all that one side has more to lie in one gap, if the memory
// allows.
class Diff {
 public:
  Diff(const std::vector<Key>& left, const std::vector<Key>& right)
      : left_(left), right_(right), height_(left.size()), width_(right.size()) {
    constexpr std::size_t most_cells = 24'000'000, drift = 256;
    const std::size_t surplus = std::max(width_, height_) - std::min(width_, height_);
    const std::size_t wanted = std::min(2 * (surplus + drift), most_cells / (height_ + 1));
    const std::size_t slope = width_ / std::max<std::size_t>(height_, 1);
    band_ = std::min(width_ + 1, std::max(wanted, 2 * slope + 8));
    moves_.resize((height_ + 1) * band_);
    fill();
  }

  // Pairs of indices, either of which may be missing.
  std::vector<Row> rows() const {
    std::vector<Row> rows;
    std::size_t i = height_, j = width_;
    for (unsigned state = pair; i > 0 || j > 0;) {
      const unsigned move = moves_[i * band_ + j - first_column(i)];
      if (state == pair) state = move & 3U;
      Row row;
      if (state != skip_right) row.ours = static_cast<CodeAddress>(--i);
      if (state != skip_left) row.theirs = static_cast<CodeAddress>(--j);
      rows.push_back(row);
      if ((move & (state << 2)) == 0) state = pair;
    }
    std::reverse(rows.begin(), rows.end());
    return rows;
  }

 private:
  // A cell's low bits are its best move; the next two say which gaps go on from further back.
  enum Move : unsigned { pair = 0, skip_left = 1, skip_right = 2 };
  static constexpr int gap_opening = -3, gap_step = -1, unreachable = -(1 << 29);

  std::size_t first_column(std::size_t i) const {
    const auto centre =
        static_cast<std::size_t>(std::uint64_t{i} * width_ / std::max<std::size_t>(height_, 1));
    return std::min(centre - std::min(centre, band_ / 2), width_ + 1 - band_);
  }

  void fill() {
    std::vector<int> best(width_ + 1, unreachable), down(width_ + 1, unreachable);
    for (std::size_t i = 0; i <= height_; ++i) {
      const std::size_t first = first_column(i);
      const bool above_in_band = i > 0 && first > first_column(i - 1);
      int diagonal = above_in_band ? best[first - 1] : unreachable;
      int across = unreachable, before = unreachable;
      for (std::size_t j = first; j < first + band_; ++j) {
        unsigned move = (down[j] >= best[j] + gap_opening ? skip_left << 2 : 0) |
                        (across >= before + gap_opening ? skip_right << 2 : 0);
        down[j] = std::max(down[j], best[j] + gap_opening) + gap_step;
        across = std::max(across, before + gap_opening) + gap_step;
        int score = i > 0 && j > 0 ? diagonal + likeness(left_[i - 1], right_[j - 1])
                                   : (i + j == 0 ? 0 : unreachable);
        if (std::max(down[j], across) >= score) {
          move |= down[j] >= across ? skip_left : skip_right;
          score = std::max(down[j], across);
        }
        diagonal = best[j];
        before = best[j] = score;
        moves_[i * band_ + j - first] = static_cast<std::uint8_t>(move);
      }
    }
  }

  const std::vector<Key>& left_;
  const std::vector<Key>& right_;
  std::size_t height_;
  std::size_t width_;
  std::size_t band_ = 0;
  std::vector<std::uint8_t> moves_;
};

class Aligner {
 public:
  Aligner(const Program& ours, const Program& theirs) : ours_(ours), theirs_(theirs) {
    for (CodeAddress at = 0; at < ours.size(); ++at) result_.our_gists.push_back(ours.gist(at));
    for (CodeAddress at = 0; at < theirs.size(); ++at)
      result_.their_gists.push_back(theirs.gist(at));
    result_.row_of_ours.resize(ours.size());
    result_.row_of_theirs.resize(theirs.size());
  }

  Alignment align() {
    const auto [our_order, their_order] = orders();
    const std::vector<Key> left = keys_of(our_order, result_.our_gists);
    const std::vector<Key> right = keys_of(their_order, result_.their_gists);
    for (Row row : Diff(left, right).rows()) {
      if (row.ours) result_.row_of_ours[*(row.ours = our_order[*row.ours])] = result_.rows.size();
      if (row.theirs) {
        result_.row_of_theirs[*(row.theirs = their_order[*row.theirs])] = result_.rows.size();
      }
      result_.rows.push_back(row);
    }
    for (Row& row : result_.rows) row.match = match_of(row);
    compare_targets();
    compare_places();
    return std::move(result_);
  }

 private:
  // Their functions may come in another order than ours, so they are sorted into ours by name. Code
  // that belongs to none goes with the function before it.
  std::pair<Addresses, Addresses> orders() const {
    std::unordered_map<std::string_view, CodeAddress> entries;
    for (const Routine& routine : ours_.symbols.routines) {
      entries.emplace(routine.name, routine.code.begin);
    }
    std::vector<CodeAddress> rank(theirs_.size());
    for (const Routine& routine : theirs_.symbols.routines) {
      const auto entry = entries.find(routine.name);
      if (entry != entries.end() && routine.code.begin < rank.size()) {
        rank[routine.code.begin] = entry->second + 1;
      }
    }
    Addresses ours(ours_.size()), theirs(theirs_.size());
    for (CodeAddress at = 0; at < ours.size(); ++at) ours[at] = at;
    for (CodeAddress at = 0; at < theirs.size(); ++at) {
      theirs[at] = at;
      if (rank[at] == 0 && at > 0) rank[at] = rank[at - 1];
    }
    std::stable_sort(theirs.begin(), theirs.end(),
                     [&](CodeAddress a, CodeAddress b) { return rank[a] < rank[b]; });
    return {ours, theirs};
  }

  std::vector<Key> keys_of(const Addresses& order, const std::vector<Gist>& gists) {
    const auto number = [&](std::string_view text) {
      return numbers_.emplace(text, static_cast<int>(numbers_.size())).first->second;
    };
    std::vector<Key> keys;
    for (const CodeAddress at : order) {
      const Gist& gist = gists[at];
      keys.push_back({number(gist.operation), number(gist.operand), gist.role, number(gist.place)});
    }
    return keys;
  }

  Row::Match match_of(const Row& row) const {
    if (!row.ours || !row.theirs) return Row::Match::different;
    const Gist& our = result_.our_gists[*row.ours];
    const Gist& their = result_.their_gists[*row.theirs];
    if (our.operation != their.operation || our.operand != their.operand)
      return Row::Match::different;
    return our.place == their.place ? Row::Match::same : Row::Match::relocated;
  }

  // Two jumps agree if no row of like instructions lies between their targets.
  void compare_targets() {
    std::vector<std::size_t> alike_before{0};
    for (const Row& row : result_.rows) {
      alike_before.push_back(alike_before.back() + (row.match == Row::Match::different ? 0 : 1));
    }
    const auto position = [&](CodeAddress target, const std::vector<std::size_t>& row_of) {
      return target < row_of.size() ? alike_before[row_of[target]] : alike_before.back();
    };
    for (Row& row : result_.rows) {
      if (row.match == Row::Match::different) continue;
      const auto our = result_.our_gists[*row.ours].target;
      const auto their = result_.their_gists[*row.theirs].target;
      if (our && their &&
          position(*our, result_.row_of_ours) != position(*their, result_.row_of_theirs)) {
        row.match = Row::Match::different;
      }
    }
  }

  // Another layout gives each variable one place of its own. A place that breaks this is wrong.
  void compare_places() {
    using Place = std::pair<const Routine*, std::string_view>;
    std::map<Place, std::set<std::string_view>> theirs_for, ours_for;
    std::vector<std::tuple<Row*, Place, Place>> relocated;
    for (Row& row : result_.rows) {
      if (row.match == Row::Match::different || result_.our_gists[*row.ours].place.empty())
        continue;
      const Gist& our = result_.our_gists[*row.ours];
      const Gist& their = result_.their_gists[*row.theirs];
      const Routine* routine = ours_.symbols.routine_at(*row.ours);
      const Place our_place{routine, our.place};
      const Place their_place{routine, their.place};
      theirs_for[our_place].insert(their.place);
      ours_for[their_place].insert(our.place);
      if (row.match == Row::Match::relocated) relocated.emplace_back(&row, our_place, their_place);
    }
    for (const auto& [row, our_place, their_place] : relocated) {
      if (theirs_for[our_place].size() > 1 || ours_for[their_place].size() > 1) {
        row->match = Row::Match::different;
      }
    }
  }

  const Program& ours_;
  const Program& theirs_;
  Alignment result_;
  std::unordered_map<std::string_view, int> numbers_;
};

}  // namespace

Alignment align(const Program& ours, const Program& theirs) {
  return Aligner(ours, theirs).align();
}

}  // namespace pauta::lab
