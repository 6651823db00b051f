#include "lab/compare/diff.h"

#include <algorithm>
#include <cstdint>

namespace pauta::lab {
namespace {

// What pairing two items is worth. Within a family, even unlike ones are paired rather than left
// alone, so that a wrong instruction stands beside the right one.
int likeness(const DiffKey& a, const DiffKey& b) {
  if (a.family != b.family) return -9;
  // Jumps are few, so two of one role are likelier to belong together than two other instructions.
  const bool both_jump = a.family != 0 && a.role != 0;
  if (a.operation != b.operation) return a.role != b.role ? -3 : both_jump ? 2 : 0;
  return 2 + (a.suffix == b.suffix ? 1 : 0) + (a.operand == b.operand ? 3 : 0) +
         (a.place == b.place ? 2 : 0);
}

// Gotoh's alignment, which prefers one long gap to several short ones. Only a band around the
// diagonal is searched: wide enough for all that one side has more to lie in one gap, if the memory
// allows.
class Diff {
 public:
  Diff(const std::vector<DiffKey>& left, const std::vector<DiffKey>& right)
      : left_(left), right_(right), height_(left.size()), width_(right.size()) {
    constexpr std::size_t most_cells = 24'000'000, drift = 256;
    const std::size_t surplus = std::max(width_, height_) - std::min(width_, height_);
    const std::size_t wanted = std::min(2 * (surplus + drift), most_cells / (height_ + 1));
    const std::size_t slope = width_ / std::max<std::size_t>(height_, 1);
    band_ = std::min(width_ + 1, std::max(wanted, 2 * slope + 8));
    moves_.resize((height_ + 1) * band_);
    fill();
  }

  std::vector<Pairing> rows() const {
    std::vector<Pairing> rows;
    std::size_t i = height_, j = width_;
    for (unsigned state = pair; i > 0 || j > 0;) {
      const unsigned move = moves_[i * band_ + j - first_column(i)];
      if (state == pair) state = move & 3U;
      Pairing row;
      if (state != skip_right) row.left = --i;
      if (state != skip_left) row.right = --j;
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

  const std::vector<DiffKey>& left_;
  const std::vector<DiffKey>& right_;
  std::size_t height_;
  std::size_t width_;
  std::size_t band_ = 0;
  std::vector<std::uint8_t> moves_;
};

}  // namespace

std::vector<Pairing> diff(const std::vector<DiffKey>& left, const std::vector<DiffKey>& right) {
  return Diff(left, right).rows();
}

}  // namespace pauta::lab
