#include "mesh/active_cells.hpp"

#include <numeric>

#include "core/containers.hpp"
#include "mesh/groups.hpp"

namespace cosserat::mesh {

std::vector<int> ActiveCells::among(std::vector<int> cells) const {
  std::erase_if(cells, [&](int cell) { return !has(cell); });
  return cells;
}

std::vector<int> ActiveCells::all() const {
  std::vector<int> cells(flags.size());
  std::iota(cells.begin(), cells.end(), 0);
  return among(std::move(cells));
}

std::vector<Face> ActiveCells::outer_faces(const Mesh& mesh) const {
  std::vector<Face> faces;
  for (const int cell : all()) {
    for (int facet = 0; facet < count(mesh.cells[cell].reference().facets); ++facet) {
      if (is_outer(mesh, {cell, facet})) faces.push_back({cell, facet});
    }
  }
  return faces;
}

std::vector<bool> ActiveCells::node_flags(const Mesh& mesh) const {
  std::vector<bool> present(mesh.nodes.size(), false);
  for (const int cell : all()) {
    for (const int node : mesh.cells[cell].nodes()) present[node] = true;
  }
  return present;
}

Group ActiveCells::part_of(const Mesh& mesh, const Group& group) const {
  Group part{.cells = among(group.cells)};
  for (const Face& face : group.faces) {
    if (group.is_outer_only ? is_outer(mesh, face) : has(face.cell)) {
      part.faces.push_back(face);
    } else if (!group.is_outer_only && has(mesh.neighbours[face.cell][face.facet])) {
      part.faces.push_back(mesh.other_side(face));
    }
  }
  if (!group.faces.empty()) {
    part.nodes = nodes_of(mesh, {.faces = part.faces});
    return part;
  }
  // The nodes that removed cells shared with others are no longer their group's.
  const bool by_cells = !group.cells.empty() && group.nodes == nodes_of(mesh, group);
  const std::vector<bool> present = node_flags(mesh);
  part.nodes = by_cells ? nodes_of(mesh, part) : group.nodes;
  std::erase_if(part.nodes, [&](int node) { return !present[node]; });
  return part;
}

}  // namespace cosserat::mesh
