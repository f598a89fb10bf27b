#pragma once

#include <optional>

#include "problem/point_fields.hpp"
#include "results/result_mesh.hpp"
#include "results/structure_part.hpp"

namespace cosserat::results {

/// The fields at the points of a `ResultMesh`, one column for each.
struct Snapshot {
  std::vector<NodalField> nodal_fields;  ///< those of the DOF map, but the water's
  Eigen::MatrixXd fields;  ///< the rows of `FieldValues`, and then the state variables
  std::vector<NodalField> water_fields;       ///< if any stage has water
  std::optional<Eigen::Matrix3Xd> mechanism;  ///< the motion of a collapse, with a largest of 1
  std::vector<StructurePart> structures;      ///< one for each kind that the problem has
};

}  // namespace cosserat::results
