#include "model/pools.hpp"

#include "mesh/geometry.hpp"

namespace cosserat::model {

std::map<int, FaceFlow> find_pools(const domain::Domain& domain, const problem::Stage& stage,
                                   const FaceFlows& free_water) {
  const mesh::Mesh& mesh = domain.mesh;
  const mesh::ActiveCells& active = domain.active(stage);
  const auto centre_of = [&](const mesh::Cell& part) -> Vector3 {
    return mesh::node_positions(mesh.nodes, part).colwise().mean();
  };
  // The cells that water is about to enter, by the length of its way there.
  std::multimap<double, std::pair<int, FaceFlow>> front;
  const auto pass = [&](const mesh::Face& face, const FaceFlow& head, double way) {
    const int cell = mesh.neighbours[face.cell][face.facet];
    if (cell == none || active.has(cell)) return;
    const mesh::Cell side = mesh.face(face);
    const auto is_under_water = [&](int node) {
      return head.condition->value(mesh.nodes[node]) > mesh.nodes[node][domain.problem.up];
    };
    if (std::ranges::any_of(side.corners(), is_under_water))
      front.emplace(way + (centre_of(mesh.cells[cell]) - centre_of(side)).norm(),
                    std::pair(cell, head));
  };
  const std::set<mesh::Face> dry = stated_dry_faces(domain, stage.ground, active);
  for (const auto& [face, head] : free_water) {
    if (!dry.contains(face)) pass(face, head, 0);
  }

  const std::set<int> pit = stated_dry_cells(domain, stage.ground);
  std::map<int, FaceFlow> pools;
  while (!front.empty()) {
    const auto next = front.extract(front.begin());
    const auto [cell, head] = next.mapped();
    if (pit.contains(cell) || !pools.try_emplace(cell, head).second) continue;
    for (int facet = 0; facet < count(mesh.cells[cell].reference().facets); ++facet) {
      const mesh::Face face{cell, facet};
      if (!domain.is_sealed(face, active)) pass(face, head, next.key());
    }
  }
  return pools;
}

}  // namespace cosserat::model
