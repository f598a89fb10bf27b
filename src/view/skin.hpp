#pragma once

#include "view/grid.hpp"

namespace cosserat::view {

/// What bounds each group of a solid's cells. Both grids are on the solid's points, and hold none.
struct Skin {
  Grid faces = {};    ///< only in 3D
  Grid outline = {};  ///< in 3D, the creases of those faces
};

Skin skin_of(const Grid& solid);

}  // namespace cosserat::view
