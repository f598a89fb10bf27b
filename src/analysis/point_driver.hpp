#pragma once

#include "analysis/observer.hpp"

namespace cosserat {

/// A straight stretch of a material point's path. Its totals are reached at its end. A component
/// with neither a strain nor a stress target keeps its strain.
struct Leg {
  using Targets = std::array<std::optional<double>, Components<3>::count>;

  std::string name;
  int steps = 1;
  Targets strain = {};
  Targets stress = {};
};

struct PointProblem {
  std::string title;
  Material material;
  Generalized<3> initial_stress;
  std::vector<Leg> path;
};

/// Drives the point along its path, and hands `on_row` the initial state and then that after each
/// step. If a stress target is out of reach, the last row is the nearest state that is not.
/// `on_row` returns false to interrupt.
Summary drive_point(const PointProblem& problem,
                    const std::function<bool(const PointRecord&)>& on_row);

}  // namespace cosserat
