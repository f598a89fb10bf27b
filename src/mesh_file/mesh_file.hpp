#pragma once

#include <filesystem>

#include "mesh/raw_mesh.hpp"

namespace cosserat {

/// Reads a mesh in the format that its extension names; a Gmsh script is meshed in `dimension`.
/// Throws `InputError`, which blames `asked_by` if the file cannot be had.
RawMesh read_mesh_file(const std::filesystem::path& path, int dimension, const Location& asked_by);

}  // namespace cosserat
