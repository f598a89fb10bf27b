#pragma once

#include <optional>

#include "fem/equations.hpp"

namespace cosserat::fem {

/// A rigid motion that nothing prevents.
struct FreeMotion {
  std::string description;  ///< such as "slide along x" or "spin about z"
  std::string remedy;       ///< what to constrain
  /// A node of the loose part, if the rest of the model stays where it is. It is one of a cell if
  /// any of those is loose.
  std::optional<int> node = {};
};

/// Seeks one among the parts that the elements connect. A reference node that constraints tie to
/// those is a part of its own.
std::optional<FreeMotion> find_free_motion(const DofMap& dofs,
                                           const std::vector<Connectivity>& elements,
                                           const Constraints& constraints);

/// The rigid motions of the whole model in the terms of the equations, one in each column. Under
/// those that turn it, the rotations turn alike.
Eigen::MatrixXd rigid_modes(const Equations& equations);

}  // namespace cosserat::fem
