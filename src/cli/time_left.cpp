#include "cli/time_left.hpp"

#include <algorithm>

namespace cosserat::cli {

void TimeLeft::note(double seconds, double done) {
  now_ = seconds;
  if (marks_.empty() || done > marks_.back().done) marks_.push_back({seconds, done});
}

std::optional<double> TimeLeft::seconds() const {
  // The pace is taken over this last part of the time so far, which evens out single steps.
  constexpr double recent_part = 0.25;
  if (marks_.size() < 2) return {};
  const double recently = now_ - recent_part * (now_ - marks_.front().seconds);
  // The span goes back to a mark, and holds one step at least.
  const Mark& from = *std::prev(
      std::ranges::upper_bound(marks_.begin() + 1, marks_.end() - 1, recently, {}, &Mark::seconds));
  const double done = marks_.back().done;
  return std::max(0.0, 1 - done) * (now_ - from.seconds) / (done - from.done);
}

}  // namespace cosserat::cli
