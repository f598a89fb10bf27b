#pragma once

#include "mesh/raw_mesh.hpp"

namespace cosserat {

/// Reads a Gmsh mesh of format 2.2 or 4.1, ASCII or binary. `source` names it in messages.
RawMesh parse_gmsh(std::string bytes, const std::string& source);

}  // namespace cosserat
