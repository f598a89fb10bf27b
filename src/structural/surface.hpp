#pragma once

#include "mesh/mesh.hpp"

namespace cosserat::structural {

/// The geometry at a point of a face.
struct SurfacePoint {
  Vector3 position;
  /// By column, its two axes and its normal. On a line the second axis lies along z.
  Matrix3 frame;
  /// By column, the derivatives of the position by the reference coordinates.
  Matrix3 tangents;
  cell::ShapeFunctions functions;
  /// By node, the derivatives of its function along the two axes.
  Eigen::Matrix<double, Eigen::Dynamic, 2, Eigen::ColMajor, cell::max_nodes, 2> slopes;
  /// The area for each unit of reference area; in axisymmetry, that of the whole ring.
  double area;
};

/// A face with its axes. In 2D the first axis is the normal turned clockwise. In 3D it is level,
/// and on a face that is nearly level itself it follows x, or y if x is up.
class Surface {
 public:
  Surface(const mesh::Mesh& mesh, const mesh::Cell& face, int up);

  [[nodiscard]] cell::Shape shape() const { return shape_; }
  [[nodiscard]] const cell::NodalVectors& positions() const { return positions_; }
  [[nodiscard]] bool is_axisymmetric() const { return is_axisymmetric_; }
  [[nodiscard]] SurfacePoint at(const Vector3& local) const;
  /// A column of the frame at each node.
  [[nodiscard]] cell::NodalVectors directions_at_nodes(int column) const;

 private:
  cell::Shape shape_;
  cell::NodalVectors positions_;
  bool is_axisymmetric_;
  int up_;
  bool is_level_;
};

}  // namespace cosserat::structural
