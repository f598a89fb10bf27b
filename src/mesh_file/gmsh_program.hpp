#pragma once

#include <filesystem>

#include "mesh/raw_mesh.hpp"

namespace cosserat {

/// Has the `gmsh` program mesh a .geo script. Failures are blamed on `asked_by`.
RawMesh mesh_with_gmsh(const std::filesystem::path& script, int dimension,
                       const Location& asked_by);

}  // namespace cosserat
