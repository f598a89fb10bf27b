#pragma once

#include "cosserat/material/material.hpp"

namespace cosserat {

/// Where the work of a step goes: per unit volume at a point, or in all for a cell.
struct StepWork {
  double stored = 0;
  double dissipated = 0;
  /// The sum of those two less the trapezoidal rule's estimate from the step's ends, which misses
  /// any bend of the stress on the way, such as that of first yield.
  double beyond_trapezoid = 0;
};

/// A step that a material point has taken.
template <int Dim>
struct PointStep {
  const Material& material;
  const PointState<Dim>& start;
  std::span<const double> start_variables;
  const PointState<Dim>& end;
  Generalized<Dim> strain;  ///< the increment
  bool yields;
};

/// Integrates the stress along the straight path of the strain, so the step may be of any length.
/// It asks the material only for updates and its elastic tangent, and so serves every model.
template <int Dim>
StepWork work_of(const PointStep<Dim>& step);

/// The work per unit volume that a point gives back if its stress falls elastically, and in
/// proportion, to zero.
double stored_energy(const Material& material, const PointState<3>& state);

}  // namespace cosserat
