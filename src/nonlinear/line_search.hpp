#pragma once

#include "nonlinear/damping.hpp"
#include "nonlinear/increment.hpp"
#include "nonlinear/system.hpp"

namespace cosserat {

/// The line from the system's trial state along a Newton direction.
struct Line {
  double committed_factor;
  Increment start;
  Increment direction;
  Vector drag;     ///< the viscous force of going the whole direction
  double radius;   ///< the longest motion to try
  bool may_slide;  ///< see `search_line`
  bool may_climb;  ///< against the forces, where that cuts the residual
};

/// Finds a length whose residual, drag included, is under `allowed_remainder` times the present
/// one, and leaves the trial state there. No such length exists on an unstable slope, where the
/// residual grows all the way to the next equilibrium. With `may_slide` it follows the forces
/// along the line, either way, in place of the residual.
Advance search_line(System& system, const Line& line, double allowed_remainder);

}  // namespace cosserat
