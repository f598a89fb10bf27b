#include "structural/surface.hpp"

#include <numbers>

#include "mesh/geometry.hpp"

namespace cosserat::structural {
namespace {

/// A face is nearly level if its normal is within 10 degrees of the vertical.
constexpr double cosine_of_level = 0.985;

Vector3 normal_at_centre(cell::Shape shape, const cell::NodalVectors& positions) {
  return cell::facet_normal(shape, positions,
                            cell::quadratic_functions(shape, cell::reference_cell(shape).centre))
      .normalized();
}

}  // namespace

Surface::Surface(const mesh::Mesh& mesh, const mesh::Cell& face, int up)
    : shape_(face.shape),
      positions_(mesh::node_positions(mesh.nodes, face)),
      is_axisymmetric_(mesh.is_axisymmetric),
      up_(up),
      is_level_(std::abs(normal_at_centre(shape_, positions_)[up]) > cosine_of_level) {}

SurfacePoint Surface::at(const Vector3& local) const {
  SurfacePoint point;
  point.functions = cell::quadratic_functions(shape_, local);
  const cell::NodalVectors offsets = positions_.rowwise() - positions_.row(0);
  point.position = positions_.transpose().lazyProduct(point.functions.values);
  point.tangents = offsets.transpose().lazyProduct(point.functions.gradients);
  if (shape_ == cell::Shape::line) point.tangents.col(1) = Vector3::UnitZ();
  const Vector3 across = point.tangents.col(0).cross(point.tangents.col(1));
  const Vector3 normal = across.normalized();
  point.tangents.col(2) = normal;
  point.area = across.norm() * (is_axisymmetric_ ? 2 * std::numbers::pi * point.position.x() : 1);

  Vector3 first = Vector3::Unit(up_).cross(normal);
  if (is_level_) first = normal.cross(Vector3::Unit(up_ == 0 ? 1 : 0)).cross(normal);
  if (shape_ == cell::Shape::line) first = normal.cross(Vector3::UnitZ());
  first.normalize();
  point.frame << first, normal.cross(first), normal;
  const Matrix3 local_per_length = point.tangents.inverse() * point.frame;
  point.slopes = point.functions.gradients.lazyProduct(local_per_length.leftCols<2>());
  return point;
}

cell::NodalVectors Surface::directions_at_nodes(int column) const {
  cell::NodalVectors directions(positions_.rows(), 3);
  for (int k = 0; k < directions.rows(); ++k)
    directions.row(k) = at(cell::reference_cell(shape_).nodes[k]).frame.col(column);
  return directions;
}

}  // namespace cosserat::structural
