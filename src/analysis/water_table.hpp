#pragma once

#include <algorithm>
#include <vector>

#include "cosserat/core/tensor.hpp"

namespace cosserat {

/// The surface below which the water is at hydrostatic pressure.
struct WaterTable {
  std::vector<Vector2> points;  ///< (x, height) by rising x; it is level past the ends
  double unit_weight;
  int up;  ///< the vertical axis

  /// Negative above the table.
  [[nodiscard]] double depth(const Vector3& at) const {
    const auto next = point_after(at.x());
    const Vector2& from = next == points.begin() ? *next : *std::prev(next);
    return from.y() + slope(at.x()) * (at.x() - from.x()) - at[up];
  }

  [[nodiscard]] double pressure(const Vector3& at) const {
    return unit_weight * std::max(0.0, depth(at));
  }

  [[nodiscard]] bool is_level() const {
    return std::ranges::all_of(points,
                               [&](const Vector2& point) { return point.y() == points[0].y(); });
  }

 private:
  [[nodiscard]] std::vector<Vector2>::const_iterator point_after(double x) const {
    return std::ranges::upper_bound(points, x, {}, [](const Vector2& point) { return point.x(); });
  }

  [[nodiscard]] double slope(double x) const {
    const auto next = point_after(x);
    if (next == points.begin() || next == points.end()) return 0;
    const Vector2 run = *next - *std::prev(next);
    return run.y() / run.x();
  }
};

}  // namespace cosserat
