#pragma once

#include "mesh/mesh.hpp"

namespace cosserat::mesh {

/// Splits the cells into compact sets of at most `most_cells`, by recursive coordinate bisection.
/// Each cut is the one near the middle that parts the most loosely coupled cells, so on a graded
/// grid it avoids the broad faces of flat cells.
std::vector<std::vector<int>> split_into_subdomains(const Mesh& mesh, int most_cells);

}  // namespace cosserat::mesh
