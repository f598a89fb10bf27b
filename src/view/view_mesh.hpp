#pragma once

#include "view/skin.hpp"

namespace cosserat::view {

/// A grid as a page holds it, thinned if need be.
struct ViewMesh {
  enum class Detail {
    whole,
    corners,  ///< the same cells, without the nodes on their edges
    merged,   ///< simplices between `Clusters`
  };

  /// The cells of one shape.
  struct Block {
    std::vector<int> nodes;
    std::vector<int> groups;
  };
  using Blocks = std::map<cell::Shape, Block>;

  Detail detail;
  double spacing = 0;  ///< of the clusters
  bool keeps_layers = true;
  std::vector<Vector3> points = {};
  std::vector<int> sources = {};  ///< for each of those, the grid's point whose values it takes
  Blocks cells = {};
  Blocks faces = {};
  Blocks outline = {};
};

/// The most detailed that takes no more than about so many bytes, with so many values at each
/// point.
ViewMesh view_mesh_of(const Grid& grid, const Skin& skin, double bytes, int values_per_point);

}  // namespace cosserat::view
