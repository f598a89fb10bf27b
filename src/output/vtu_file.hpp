#pragma once

#include <filesystem>

#include "analysis/snapshot.hpp"

namespace cosserat {

void write_vtu(const std::filesystem::path& path, const ResultMesh& mesh, const Snapshot& snapshot);

}  // namespace cosserat
