#pragma once

#include "structural/surface.hpp"

namespace cosserat::interface {

/// A quadrature rule with a point at each node of a face, in their order, and in 3D one more at its
/// centre. Under Gauss's rules the tractions of a stiff interface would swing from point to point,
/// as Schellekens and de Borst (1993) show.
struct NodalRule {
  explicit NodalRule(const structural::Surface& surface, double axis_tolerance);

  std::vector<Vector3> points;
  std::vector<double> weights;
};

}  // namespace cosserat::interface
