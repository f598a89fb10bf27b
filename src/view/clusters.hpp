#pragma once

#include "view/skin.hpp"

namespace cosserat::view {

/// The corners of a grid, merged within the boxes of a lattice, after Rossignac and Borrel. A
/// cluster lies at one of its own corners, and at one of the outline if it has any.
struct Clusters {
  double spacing;
  // These two are by point, and `none` unless it is a corner.
  std::vector<int> place;     ///< the corner at which its cluster lies
  std::vector<int> stand_in;  ///< the nearest to that among those of its cluster and group
};

/// With nearly so many stand-ins, and no more unless it has too many groups for that.
Clusters cluster_corners(const Grid& grid, const Skin& skin, int most);

}  // namespace cosserat::view
