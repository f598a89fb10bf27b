#pragma once

#include "analysis/problem.hpp"
#include "core/archive.hpp"

namespace cosserat {

/// Follows a stage's `until` condition from row to row.
class UntilWatch {
 public:
  UntilWatch(const Until& until, const std::vector<double>& first_row)
      : until_(until), gap_(gap(first_row)) {}

  /// Whether the value has just crossed the limit. One that starts beyond it must come back first,
  /// so that `below` can wait for a load to fall from its peak.
  [[nodiscard]] bool crossed_at(const std::vector<double>& row) {
    earlier_gap_ = gap_;
    gap_ = gap(row);
    return earlier_gap_ > 0 && gap_ <= 0;
  }

  /// The step that would just cross the limit, over the last step.
  [[nodiscard]] double steps_left() const {
    return gap_ > 0 && gap_ < earlier_gap_ ? 1.01 * gap_ / (earlier_gap_ - gap_) : HUGE_VAL;
  }

  void persist(const Archive& archive) { archive("gap", gap_); }

 private:
  [[nodiscard]] double gap(const std::vector<double>& row) const {
    return (until_.above ? 1 : -1) * (until_.limit - row[until_.history]);
  }

  Until until_;
  double gap_;
  double earlier_gap_ = 0;
};

}  // namespace cosserat
