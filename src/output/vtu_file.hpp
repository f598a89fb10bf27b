#pragma once

#include <filesystem>

#include "analysis/snapshot.hpp"

namespace cosserat {

/// The quadratic cell of each `Shape`.
inline constexpr std::array<std::uint8_t, shape_count> vtk_cell_types = {1, 21, 22, 23, 24, 25, 26};

void write_vtu(const std::filesystem::path& path, const ResultMesh& mesh, const Snapshot& snapshot);

}  // namespace cosserat
