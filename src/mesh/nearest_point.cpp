#include "mesh/nearest_point.hpp"

#include <Eigen/LU>

namespace cosserat::mesh {
namespace {

/// Gauss-Newton needs one iteration on a flat face, and a few on a curved one.
constexpr int most_projections = 12;
constexpr double settled_projection = 1e-12;

Vector3 clamped_into(cell::Shape shape, Vector3 local) {
  if (shape != cell::Shape::triangle) return local.cwiseMax(-1).cwiseMin(1);
  if (const double beyond = local.x() + local.y() - 1; beyond > 0)
    local.head<2>().array() -= beyond / 2;
  return local.cwiseMax(0).cwiseMin(1);
}

}  // namespace

NearestPoint nearest_point(cell::Shape shape, const cell::NodalVectors& positions,
                           const Vector3& point) {
  const cell::ReferenceCell& reference = cell::reference_cell(shape);
  const cell::NodalVectors arms = positions.rowwise() - point.transpose();
  Vector3 local = reference.centre;
  for (int k = 0; k < most_projections; ++k) {
    const cell::ShapeFunctions functions = cell::quadratic_functions(shape, local);
    const Matrix3 tangents = arms.transpose().lazyProduct(functions.gradients);
    Matrix3 metric = tangents.transpose() * tangents;
    for (int axis = reference.dimension; axis < 3; ++axis) metric(axis, axis) = 1;
    const Vector3 arm = arms.transpose().lazyProduct(functions.values);
    const Vector3 next = clamped_into(shape, local - metric.inverse() * tangents.transpose() * arm);
    const bool has_settled = (next - local).norm() < settled_projection;
    local = next;
    if (has_settled) break;
  }
  return {local, -arms.transpose().lazyProduct(cell::quadratic_functions(shape, local).values)};
}

double diameter(const cell::NodalVectors& positions) {
  double longest = 0;
  for (int k = 0; k < positions.rows(); ++k)
    longest =
        std::max(longest, (positions.rowwise() - positions.row(k)).rowwise().norm().maxCoeff());
  return longest;
}

}  // namespace cosserat::mesh
