#include "model/loads_in_force.hpp"

#include <set>
#include <utility>

#include "domain/reach.hpp"

namespace cosserat::model {

// A plate keeps its load when the ground beside it is dug out.
void LoadsInForce::follow_faces(Entry& entry, const mesh::ActiveCells& active,
                                const mesh::Group& part) const {
  const mesh::Group& whole = domain_.group(entry.load->group);
  const bool has_side = entry.load->kind == problem::LoadKind::pressure || whole.is_outer_only;
  mesh::Group earlier{.faces = std::exchange(entry.faces, part.faces)};
  // A face that fill has covered stays on its own side of a cut.
  const std::set<mesh::Face> sides(earlier.faces.begin(), earlier.faces.end());
  for (mesh::Face& face : entry.faces) {
    if (has_side || sides.contains(face) || !domain_.mesh.is_cut(face)) continue;
    const mesh::Face other = domain_.mesh.other_side(face);
    if (sides.contains(other) && active.has(other.cell)) face = other;
  }
  std::ranges::copy_if(whole.faces, std::back_inserter(earlier.faces), [&](const mesh::Face& face) {
    return !has_side || domain_.mesh.is_outer(face);
  });
  entry.has_side |= has_side || std::ranges::all_of(part.faces, [&](const mesh::Face& face) {
                      return active.is_outer(domain_.mesh, face);
                    });
  std::set<const domain::Sheet*> seen;
  for (const mesh::Face& face : domain::faces_in_the_open(domain_, active, earlier)) {
    const domain::Sheet* sheet = domain_.sheet_at(face);
    if (sheet != nullptr && sheet->has_plate_in(active) && seen.insert(sheet).second)
      entry.faces.push_back(face);
  }
}

std::map<double, std::vector<int>> LoadsInForce::loaded_nodes(const problem::Load& load,
                                                              const mesh::ActiveCells& active,
                                                              const mesh::Group& part) const {
  const mesh::Mesh& mesh = domain_.mesh;
  const std::vector<int> reached =
      domain::nodes_in_reach(domain_, active, domain_.group(load.group), part);
  if (load.group.is_rigid_body() && !reached.empty())
    return {{1, {count(mesh.nodes) + load.group.rigid_body}}};
  std::map<int, std::vector<int>> by_site;
  for (const int node : reached) by_site[mesh.site_of(node)].push_back(node);
  for (const auto& [site, node] : domain::plate_nodes(domain_, active)) {
    if (std::ranges::binary_search(reached, node)) by_site[site] = {node};
  }
  std::map<double, std::vector<int>> by_share;
  for (const auto& [site, nodes] : by_site) {
    if (site < mesh.original_node_count)
      std::ranges::copy(nodes, std::back_inserter(by_share[1.0 / count(nodes)]));
  }
  return by_share;
}

void LoadsInForce::pass_to(const problem::Stage& stage) {
  for (const problem::Load& load : stage.loads) {
    if (load.group.is_rigid_body() && domain_.mesh.is_axisymmetric) {
      const Vector3 value = load.value(domain_.problem.rigid_bodies[load.group.rigid_body].centre);
      if (value.x() != 0 || value.z() != 0)
        throw InputError(load.where,
                         "in axisymmetry a rigid body is a disc or a ring, which only a force "
                         "along y can move; remove the rest");
    }
    entries_.insert_or_assign(
        {domain_.spelling(load.group), load.kind},
        Entry{&load,
              {domain_.mesh, domain_.group(load.group), load.kind == problem::LoadKind::pressure}});
  }
  for (auto& [key, entry] : entries_)
    follow_faces(entry, domain_.active(stage), entry.region.advance(domain_.active(stage)));
}

}  // namespace cosserat::model
