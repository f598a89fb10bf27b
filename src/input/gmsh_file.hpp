#pragma once

#include "mesh/raw_mesh.hpp"

namespace cosserat {

/// Reads the text of a Gmsh mesh, format 2.2 or 4.1. `source` names it in messages.
RawMesh parse_gmsh(std::string_view text, const std::string& source);

}  // namespace cosserat
