#pragma once

#include "report/stored_grid.hpp"
#include "report/stored_structures.hpp"

namespace cosserat::report {

/// HTML figures of the deformed mesh, or in 3D its outer surface, coloured by plastic flow.
/// `up` is the vertical axis of a 3D mesh. A 2D one has its plates and bars drawn on it.
std::string draw_deformed(const StoredGrid& grid, const std::vector<StoredStructure>& structures,
                          int up);

/// The same of the mesh as it was made, with its edges. The colours give the cells' sizes, which so
/// show where the edges are too close to draw, and a closer view has some of the smallest.
std::string draw_mesh(const StoredGrid& grid, int up);

}  // namespace cosserat::report
