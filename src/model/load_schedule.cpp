#include "model/load_schedule.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>
#include "domain/reach.hpp"
#include "elements/loads.hpp"
#include "model/bearers.hpp"

namespace cosserat::model {

// A plate keeps its load when the ground beside it is dug out.
void LoadSchedule::follow_faces(InForce& entry, const mesh::ActiveCells& active,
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

std::map<double, std::vector<int>> LoadSchedule::loaded_nodes(const problem::Load& load,
                                                              const mesh::ActiveCells& active,
                                                              const mesh::Group& part) const {
  const mesh::Mesh& mesh = domain_.mesh;
  const std::vector<int> reached =
      domain::nodes_in_reach(domain_, active, domain_.group(load.group), part);
  if (load.group.is_rigid_body() && !reached.empty())
    return {{1, {solid_.dofs().reference_node(load.group.rigid_body)}}};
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

Vector LoadSchedule::load_vector(const InForce& entry, const mesh::ActiveCells& active,
                                 const mesh::Group& part) const {
  const problem::Load& load = *entry.load;
  const auto action = [&](problem::LoadKind couple) {
    return load.kind == couple ? elements::Action::couple : elements::Action::force;
  };
  switch (load.kind) {
    case problem::LoadKind::pressure:
      return elements::pressure_on_faces(solid_, with_bearers(domain_, active, entry.faces),
                                         [&](const Vector3& at) { return load.value(at).x(); });
    case problem::LoadKind::traction:
    case problem::LoadKind::surface_couple:
      return elements::load_on_faces(
          solid_, with_bearers(domain_, active, entry.faces, entry.has_side ? 1 : 0.5),
          action(problem::LoadKind::surface_couple), load.value);
    case problem::LoadKind::body_force:
    case problem::LoadKind::body_couple:
      return elements::load_on_cells(solid_, part.cells, action(problem::LoadKind::body_couple),
                                     load.value);
    case problem::LoadKind::force:
    case problem::LoadKind::moment:
      break;
  }
  Vector sum = Vector::Zero(solid_.dofs().size());
  for (const auto& [share, nodes] : loaded_nodes(load, active, part))
    sum += share *
           elements::load_on_nodes(solid_, nodes, action(problem::LoadKind::moment), load.value);
  return sum;
}

void LoadSchedule::pass_to(const problem::Stage& stage) {
  for (const problem::Load& load : stage.loads) {
    if (load.group.is_rigid_body() && domain_.mesh.is_axisymmetric) {
      const Vector3 value = load.value(domain_.problem.rigid_bodies[load.group.rigid_body].centre);
      if (value.x() != 0 || value.z() != 0)
        throw InputError(load.where,
                         "in axisymmetry a rigid body is a disc or a ring, which only a force "
                         "along y can move; remove the rest");
    }
    in_force_.insert_or_assign({domain_.spelling(load.group), load.kind},
                               InForce{&load,
                                       {domain_.mesh, domain_.group(load.group),
                                        load.kind == problem::LoadKind::pressure}});
  }
  for (auto& [key, entry] : in_force_)
    follow_faces(entry, domain_.active(stage), entry.region.advance(domain_.active(stage)));
}

Vector LoadSchedule::advance(const problem::Stage& stage, std::vector<std::string>& warnings) {
  pass_to(stage);
  Vector sum = Vector::Zero(solid_.dofs().size());
  for (const auto& [key, entry] : in_force_) {
    const problem::Load& load = *entry.load;
    const mesh::Group& part = entry.region.part();
    const Vector forces = load_vector(entry, domain_.active(stage), part);
    sum += forces;
    const bool is_new =
        std::ranges::any_of(stage.loads, [&](const problem::Load& own) { return &own == &load; });
    if (is_new && part.nodes.empty() && part.cells.empty() && forces.isZero(0)) {
      warnings.push_back(
          fmt::format("{}: this loads nothing in the stage '{}', where the group '{}' is dug out, "
                      "not yet placed or not yet laid bare",
                      load.where.text(), stage.name, key.first));
    }
  }
  return sum;
}

}  // namespace cosserat::model
