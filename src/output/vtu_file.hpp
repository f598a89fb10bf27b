#pragma once

#include <filesystem>

#include "results/snapshot.hpp"

namespace cosserat::output {

/// The quadratic cell of each `Shape`.
inline constexpr std::array<std::uint8_t, cell::shape_count> vtk_cell_types = {1,  21, 22, 23,
                                                                               24, 25, 26};

void write_vtu(const std::filesystem::path& path, const results::ResultMesh& mesh,
               const results::Snapshot& snapshot);

/// The cell array `structure` gives a place in the file's array of strings `structure_names`.
void write_vtu(const std::filesystem::path& path, const results::StructurePart& part);

/// The .pvtu file that joins pieces, which lie beside it and have the arrays of this snapshot.
void write_pvtu(const std::filesystem::path& path, const std::vector<std::string>& pieces,
                const results::ResultMesh& mesh, const results::Snapshot& snapshot);

}  // namespace cosserat::output
