#pragma once

#include <filesystem>

#include "input/entry.hpp"
#include "mesh/mesh.hpp"

namespace cosserat {

/// Builds the mesh that the `mesh` key describes. File names are relative to `folder`.
Mesh read_mesh(const Entry& entry, int dimension, const std::filesystem::path& folder);

/// Adds the groups of the `groups` key.
void read_groups(const Entry& entry, Mesh& mesh);

/// What a group must hold to be of use.
enum class Members { any, cells, faces };

/// The mesh's own spelling of the group that `entry` names.
std::string read_group_name(const Entry& entry, const Mesh& mesh, Members needed = Members::any);

}  // namespace cosserat
