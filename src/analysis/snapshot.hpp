#pragma once

#include "analysis/probe.hpp"
#include "analysis/result_mesh.hpp"

namespace cosserat {

using PointMotions = Eigen::Matrix<double, motion_count, Eigen::Dynamic>;

/// The fields at the points of a `ResultMesh`, one column for each.
struct Snapshot {
  PointMotions motions;
  Eigen::Matrix<double, field::total, Eigen::Dynamic> fields;
  std::optional<Eigen::RowVectorXd> pore_pressure;  ///< if any stage has water
  std::optional<Eigen::Matrix3Xd> mechanism;  ///< the motion of a collapse, with a largest of 1
};

PointMotions motions_at_points(const ResultMesh& mesh, const Unknowns& unknowns,
                               const Vector& motion);

Snapshot take_snapshot(const ResultMesh& mesh, const Model& model);

}  // namespace cosserat
