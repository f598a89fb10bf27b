#pragma once

#include <vector>

#include "cosserat/material/material.hpp"

namespace cosserat {

/// Two cuts through a yield surface, for drawing.
struct YieldOutline {
  std::vector<Vector2> meridian;  ///< (p, q)
  std::vector<Vector2> section;   ///< at radius q, with triaxial compression along y
};

/// The surface that has this hardening, cut through a stress. The meridian spans the given mean
/// stresses and a little more. Both cuts are empty for an elastic material.
YieldOutline outline_yield_surface(const Material& material, const PointState<3>& state,
                                   double least_p, double greatest_p);

}  // namespace cosserat
