#include "mesh/mesh.hpp"

#include <algorithm>

namespace cosserat::mesh {

Cell Cell::facet(int index) const {
  const cell::Facet& side = reference().facets[index];
  Cell result{.shape = side.shape, .number = number};
  std::ranges::transform(side.nodes, result.node_slots.begin(),
                         [&](int local) { return node_slots[local]; });
  return result;
}

Cell Cell::mirrored() const {
  Cell result = *this;
  for (int k = 0; k < reference().node_count; ++k)
    result.node_slots[k] = node_slots[reference().mirror[k]];
  return result;
}

bool Mesh::is_cut(const Face& side) const {
  if (copied_nodes.empty() || is_outer(side)) return false;
  return !std::ranges::is_permutation(face(side).nodes(), face(other_side(side)).nodes());
}

Face Mesh::other_side(const Face& side) const {
  const Cell own = face(side);
  const auto at_one_site = [&](int a, int b) { return site_of(a) == site_of(b); };
  Face other{neighbours[side.cell][side.facet], 0};
  while (!std::ranges::is_permutation(face(other).corners(), own.corners(), at_one_site))
    ++other.facet;
  return other;
}

}  // namespace cosserat::mesh
