#pragma once

#include "domain/domain.hpp"

// The pairs of nodes at one site that act as one in a stage, though the mesh has them apart.

namespace cosserat::domain {

/// Between cells, wherever no interface acts.
std::vector<NodePair> solid_seams(const Domain& domain, const mesh::ActiveCells& active);

/// From the cells to the plates that are bonded to them, or that stand on them.
std::vector<NodePair> plate_seams(const Domain& domain, const mesh::ActiveCells& active);

/// Between these cells of a stage, wherever water can pass.
std::vector<NodePair> water_seams(const Domain& domain, const mesh::ActiveCells& cells);

}  // namespace cosserat::domain
