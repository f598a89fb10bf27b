#pragma once

#include "view/skin.hpp"

namespace cosserat::view {

/// The corners of a grid, merged within the boxes of a lattice, after Rossignac and Borrel. A
/// cluster lies at one of its own corners.
struct Clusters {
  double spacing;
  /// No corner of the skin is merged, and none across it, so even the thinnest layer stays. If the
  /// skin has too many for that, they only come first as the places of their clusters.
  bool keeps_skin;
  // These two are by point, and `none` unless it is a corner.
  std::vector<int> place;     ///< the corner at which its cluster lies
  std::vector<int> stand_in;  ///< the nearest to that among those of its cluster and group
};

/// With nearly so many stand-ins, and no more unless it has too many groups for that.
Clusters cluster_corners(const Grid& grid, const Skin& skin, int most);

}  // namespace cosserat::view
