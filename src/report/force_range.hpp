#pragma once

#include <fmt/core.h>

#include "report/stored_structures.hpp"

namespace cosserat::report {

/// The least and the greatest of some values.
struct ForceRange {
  /// A value this much smaller than the others of its range is 0 but for rounding.
  static constexpr double rounding = 1e-9;

  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;

  void extend(double value) {
    least = std::min(least, value);
    greatest = std::max(greatest, value);
  }

  void extend(const std::vector<StructureCell>& cells, int force) {
    for (const StructureCell& cell : cells) {
      for (const StructurePoint& point : cell) extend(point.forces[force]);
    }
  }

  [[nodiscard]] double largest_size() const { return std::max(-least, greatest); }

  [[nodiscard]] std::string text_of(double value) const {
    return fmt::format("{:.5g}", std::abs(value) <= rounding * largest_size() ? 0 : value);
  }
};

}  // namespace cosserat::report
