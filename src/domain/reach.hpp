#pragma once

#include "domain/domain.hpp"

namespace cosserat::domain {

/// By site, the node of the plates that a stage has there.
std::map<int, int> plate_nodes(const Domain& domain, const mesh::ActiveCells& active);

/// The faces of a group that have no cell on either side in a stage. A plate may still be there.
std::vector<mesh::Face> faces_in_the_open(const Domain& domain, const mesh::ActiveCells& active,
                                          const mesh::Group& group);

/// The sorted nodes that a support or a point load on a group acts on, where `part` is what a stage
/// has of the group.
///
/// Those are the plates and backings in the group, the soil that no interface shields from it, and
/// the plates that end on it with no other soil beside them.
std::vector<int> nodes_in_reach(const Domain& domain, const mesh::ActiveCells& active,
                                const mesh::Group& whole, const mesh::Group& part);

}  // namespace cosserat::domain
