#pragma once

#include "nonlinear/increment.hpp"
#include "nonlinear/residual_system.hpp"

namespace cosserat::nonlinear {

/// The line from the system's trial state along a Newton direction, and the rules for searching it.
struct SearchLine {
  double committed_factor;
  Increment start;
  Increment direction;
  Vector viscous_force;  ///< of going the whole direction
  double radius;         ///< the longest motion to try
  double allowed_residual_ratio;
  bool uses_derivative;         ///< see `search_line`
  bool allows_ascent;           ///< a step against the forces, where that cuts the residual
  bool allows_reversal = true;  ///< a step back along a direction that opposes the forces
};

/// How well the linearization held along a line.
enum class LinearizationFit {
  failed,     ///< no length would do, or only a small part of the step
  weak,       ///< the step had to be shortened, or the residual grew
  fair,       ///< the step was taken, and gained little
  good,       ///< the step halved the residual, or cut it and lowered the energy all the way
  excellent,  ///< the step gained a digit
};

struct LineSearchResult {
  double length = 0;  ///< as a multiple of the direction; 0 if no length would do
  LinearizationFit fit = LinearizationFit::failed;
};

/// Backtracks to a length at which the residual, viscous force included, is under the allowed ratio
/// of the present one, and leaves the trial state there.
///
/// No such length exists past an instability, where the residual grows all the way to the next
/// equilibrium. So with `uses_derivative` it goes by the directional derivative of the energy, the
/// residual times the direction, and moves whichever way the out-of-balance forces do work.
LineSearchResult search_line(ResidualSystem& system, const SearchLine& line);

}  // namespace cosserat::nonlinear
