#pragma once

#include "analysis/probe.hpp"

namespace cosserat {

/// The active cells, on which fields are drawn. A node gets one point for each material that meets
/// there, so that jumps between materials stay sharp.
struct ResultMesh {
  explicit ResultMesh(const Model& model);

  struct Place {
    int cell;  ///< of the model
    int node;
  };

  std::vector<Vector3> points;
  std::vector<std::vector<Place>> places_of_point;
  std::vector<int> node_of_point;
  std::vector<Cell> cells;  ///< over the points
  std::vector<int> material_of_cell;
  bool has_cam_clay;
};

using PointMotions = Eigen::Matrix<double, motion_count, Eigen::Dynamic>;

/// The fields at the points of a `ResultMesh`, one column for each.
struct Snapshot {
  PointMotions motions;
  Eigen::Matrix<double, field::total, Eigen::Dynamic> fields;
  Eigen::RowVectorXd pore_pressure;  ///< empty if no stage has water
  Eigen::Matrix3Xd mechanism;  ///< the motion of a collapse, scaled to a largest of 1; else empty
};

PointMotions motions_at_points(const ResultMesh& mesh, const Unknowns& unknowns,
                               const Vector& motion);

Snapshot take_snapshot(const ResultMesh& mesh, const Model& model);

}  // namespace cosserat
