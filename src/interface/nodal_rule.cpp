#include "interface/nodal_rule.hpp"

namespace cosserat::interface {

NodalRule::NodalRule(const structural::Surface& surface, double axis_tolerance) {
  const cell::ReferenceCell& reference = cell::reference_cell(surface.shape());
  points = reference.nodes;
  if (surface.shape() == cell::Shape::line) {
    weights = {1. / 3, 1. / 3, 4. / 3};
    // A point on the axis of symmetry would have no area, and leave its node loose.
    if (surface.is_axisymmetric() && surface.positions().col(0).minCoeff() <= axis_tolerance) {
      for (Vector3& point : points) point *= std::sqrt(0.6);
      weights = {5. / 9, 5. / 9, 8. / 9};
    }
    return;
  }
  const bool is_triangle = surface.shape() == cell::Shape::triangle;
  weights.assign(reference.corner_count, is_triangle ? 1. / 40 : 1. / 9);
  weights.resize(reference.node_count, is_triangle ? 1. / 15 : 4. / 9);
  points.push_back(reference.centre);
  weights.push_back(is_triangle ? 9. / 40 : 16. / 9);
}

}  // namespace cosserat::interface
