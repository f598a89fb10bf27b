#include "mesh/cut.hpp"

#include <algorithm>
#include <set>

#include "core/disjoint_sets.hpp"
#include "mesh/groups.hpp"

namespace cosserat::mesh {
namespace {

std::map<int, std::vector<int>> cells_around_cut(const Mesh& mesh, const std::vector<Face>& faces) {
  std::map<int, std::vector<int>> around;
  for (const int node : nodes_of(mesh, {.faces = faces})) around.try_emplace(node);
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    for (const int node : mesh.cells[cell].nodes()) {
      if (const auto found = around.find(node); found != around.end())
        found->second.push_back(cell);
    }
  }
  return around;
}

/// `cells` are all those at the node, in order.
void split_node(Mesh& mesh, int node, const std::vector<int>& cells, const std::set<Face>& cut) {
  DisjointSets sectors(count(cells));
  for (int k = 0; k < count(cells); ++k) {
    for (int facet = 0; facet < count(mesh.cells[cells[k]].reference().facets); ++facet) {
      const int beyond = mesh.neighbours[cells[k]][facet];
      const auto place = std::ranges::find(cells, beyond);
      if (place != cells.end() && !cut.contains({cells[k], facet}))
        sectors.join(k, static_cast<int>(place - cells.begin()));
    }
  }
  std::map<int, int> node_of_sector = {{sectors.root(0), node}};
  for (int k = 0; k < count(cells); ++k) {
    const auto [sector, is_new] = node_of_sector.try_emplace(sectors.root(k), none);
    if (is_new) sector->second = add_copy_of(mesh, node);
    std::ranges::replace(mesh.cells[cells[k]].node_slots, node, sector->second);
  }
}

}  // namespace

void cut_along(Mesh& mesh, const std::vector<Face>& faces) {
  std::set<Face> cut(faces.begin(), faces.end());
  for (const Face& face : faces) cut.insert(mesh.other_side(face));
  std::set<const Group*> of_parts;
  for (const auto& [name, group] : mesh.groups) {
    if (group.nodes == nodes_of(mesh, group)) of_parts.insert(&group);
  }

  for (const auto& [node, cells] : cells_around_cut(mesh, faces))
    split_node(mesh, node, cells, cut);

  for (auto& [name, group] : mesh.groups) {
    if (of_parts.contains(&group)) {
      group.nodes = nodes_of(mesh, group);
      continue;
    }
    for (int copy = mesh.site_count(); copy < count(mesh.nodes); ++copy) {
      if (std::ranges::binary_search(group.nodes, mesh.site_of(copy))) group.nodes.push_back(copy);
    }
  }
}

int add_copy_of(Mesh& mesh, int node) {
  const int site = mesh.site_of(node);
  const Vector3 position = mesh.nodes[site];
  mesh.nodes.push_back(position);
  mesh.copied_nodes.push_back(site);
  return count(mesh.nodes) - 1;
}

Mesh uncut(Mesh mesh) {
  if (mesh.copied_nodes.empty()) return mesh;
  for (Cell& cell : mesh.cells) {
    for (int& node : cell.node_slots) node = mesh.site_of(node);
  }
  for (auto& [name, group] : mesh.groups) group.nodes = sites_of(mesh, group.nodes);
  mesh.nodes.resize(mesh.site_count());
  mesh.copied_nodes.clear();
  return mesh;
}

int node_at(const Mesh& mesh, const Cell& cell, int site) {
  return *std::ranges::find(cell.nodes(), site, [&](int node) { return mesh.site_of(node); });
}

Cell in_order_of(const Mesh& mesh, Cell face, const Cell& other) {
  for (int k = 0; k < face.reference().node_count; ++k)
    face.node_slots[k] = node_at(mesh, other, mesh.site_of(face.node_slots[k]));
  return face;
}

Cell face_beyond(const Mesh& mesh, const Face& face) {
  return in_order_of(mesh, mesh.face(face), mesh.face(mesh.other_side(face)));
}

std::map<int, std::vector<int>> nodes_by_site(const Mesh& mesh) {
  std::map<int, std::vector<int>> nodes;
  for (int copy = mesh.site_count(); copy < count(mesh.nodes); ++copy) {
    const int site = mesh.site_of(copy);
    nodes.try_emplace(site, 1, site).first->second.push_back(copy);
  }
  return nodes;
}

std::vector<int> sites_of(const Mesh& mesh, std::span<const int> nodes) {
  std::vector<int> sites(nodes.begin(), nodes.end());
  for (int& node : sites) node = mesh.site_of(node);
  sort_unique(sites);
  return sites;
}

}  // namespace cosserat::mesh
