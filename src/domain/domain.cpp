#include "domain/domain.hpp"

#include <fmt/core.h>

#include "core/names.hpp"

namespace cosserat::domain {

const mesh::Group& Domain::group(const problem::GroupName& name) const {
  return mesh.groups.at(require_group(
      *this, name.is_rigid_body() ? problem.rigid_bodies[name.rigid_body].group : name));
}

std::string Domain::spelling(const problem::GroupName& name) const {
  return name.is_rigid_body() ? problem.rigid_bodies[name.rigid_body].name
                              : require_group(*this, name);
}

const std::vector<int>& Domain::materials_in(int stage) const {
  const auto later = material_changes.upper_bound(stage);
  return later == material_changes.begin() ? material_of_cell
                                           : std::prev(later)->second.material_of_cell;
}

std::vector<int> Domain::active_materials(const problem::Stage& stage) const {
  const std::vector<int>& of_cell = materials_in(stage.number);
  std::vector<int> materials = active(stage).all();
  for (int& entry : materials) entry = of_cell[entry];
  sort_unique(materials);
  return materials;
}

std::vector<mesh::ActiveCells> Domain::active_parts() const {
  std::vector<mesh::ActiveCells> parts;
  std::ranges::unique_copy(active_cells, std::back_inserter(parts));
  return parts;
}

Elasticity Domain::stiffest_of(int cell, const Vector3& position) const {
  Elasticity stiffest = material(cell).recipe.elasticity(position);
  for (const auto& [stage, change] : material_changes) {
    const Elasticity later = material_in(stage, cell).recipe.elasticity(position);
    if (later.G > stiffest.G) stiffest = later;
  }
  return stiffest;
}

mesh::ActiveCells Domain::cells_with_pores(const problem::Stage& stage) const {
  mesh::ActiveCells cells = active(stage);
  const std::vector<int>& materials = materials_in(stage.number);
  for (const int cell : cells.all())
    cells.flags[cell] = problem.materials[materials[cell]].hydraulics.has_pores();
  return cells;
}

bool Domain::is_sealed(const Sheet& sheet, const mesh::ActiveCells& active) const {
  const bool is_joint = sheet.is_joint_in(active);
  if (is_joint && problem.interfaces[sheet.interface.number].is_permeable) return false;
  if (!sheet.has_plate_in(active)) return is_joint;
  return std::ranges::any_of(sheet.plates, [&](const Sheet::Layer& plate) {
    return active.structures[plate.number] && !problem.plate(plate.number).is_permeable;
  });
}

bool Domain::is_sealed(const mesh::Face& face, const mesh::ActiveCells& active) const {
  const Sheet* sheet = sheet_at(face);
  return sheet != nullptr && is_sealed(*sheet, active);
}

bool Domain::is_wet(const problem::Stage& stage, const std::vector<int>& cells) const {
  const std::optional<problem::WaterTable>& water = stage.ground.water_table;
  return water && std::ranges::any_of(cells, [&](int cell) {
           return std::ranges::any_of(mesh.cells[cell].nodes(),
                                      [&](int node) { return water->depth(mesh.nodes[node]) > 0; });
         });
}

std::string require_group(const Domain& domain, const problem::GroupName& name, Members needed) {
  const auto& groups = domain.mesh.groups;
  const auto suits = [&](const mesh::Group& group) {
    return needed == Members::any ||
           !(needed == Members::cells ? group.cells.empty() : group.faces.empty());
  };
  if (const auto exact = groups.find(name.text); exact != groups.end() && suits(exact->second))
    return exact->first;
  Names names;
  Names suitable;
  for (const auto& [known, group] : groups) {
    names.push_back(known);
    if (suits(group)) suitable.push_back(known);
  }
  if (const std::optional<int> found = find_name(names, name.text)) {
    if (std::ranges::count(suitable, names[*found]) > 0) return names[*found];
    throw InputError(name.where,
                     fmt::format("a group of {0} is needed here, but '{1}' has no {0}; {2}",
                                 needed == Members::cells ? "cells" : "faces", name.text,
                                 suggest(suitable, "")));
  }
  for (const problem::RigidBody& body : domain.problem.rigid_bodies) {
    if (&body.group == &name) continue;
    if (lower_case(body.name) == lower_case(name.text)) {
      throw InputError(name.where,
                       fmt::format("'{}' is a rigid body, which stands for a group only in "
                                   "constraints, in `force` and `moment` loads "
                                   "and in the history; name a group of the mesh, such as '{}'",
                                   body.name, body.group.text));
    }
    if (needed == Members::any) suitable.push_back(body.name);
  }
  for (const problem::Structure& structure : domain.problem.structures) {
    const problem::Plate* plate = structure.plate();
    if (plate == nullptr || &plate->group == &name) continue;
    if (needed == Members::cells || lower_case(structure.name) != lower_case(name.text)) continue;
    throw InputError(name.where, fmt::format("'{}' is a plate, and no group; name its group, '{}'",
                                             structure.name, plate->group.text));
  }
  throw InputError(name.where, fmt::format("there is no group '{}'; {}", excerpt(name.text),
                                           suggest(suitable, name.text)));
}

}  // namespace cosserat::domain
