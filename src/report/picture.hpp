#pragma once

#include "report/stored_grid.hpp"

namespace cosserat {

/// HTML figures of the deformed mesh, or in 3D its outer surface, coloured by plastic flow.
std::string draw_deformed(const StoredGrid& grid);

}  // namespace cosserat
