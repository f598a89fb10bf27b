#include "model/support_schedule.hpp"

#include <fmt/core.h>

#include "core/append_new.hpp"
#include "core/disjoint_sets.hpp"
#include "domain/reach.hpp"
#include "domain/seams.hpp"
#include "mesh/cut.hpp"
#include "model/excess_constraints.hpp"
#include "model/structure_ties.hpp"
#include "model/ties.hpp"

namespace cosserat::model {

SupportSchedule::SupportSchedule(const domain::Domain& domain, const fem::Assembly& assembly,
                                 const Groundwater& groundwater)
    : domain_(domain),
      assembly_(assembly),
      groundwater_(groundwater),
      dofs_(assembly.dofs()),
      in_force_(domain) {}

BoundaryConditions SupportSchedule::advance(const problem::Stage& stage,
                                            std::vector<std::string>& warnings) {
  const mesh::ActiveCells& active = domain_.active(stage);
  in_force_.pass_to(stage, warnings);
  std::vector<bool> present = assembly_.nodes_with(active);
  for (int k = 0; k < count(in_force_.body_nodes()); ++k)
    present[dofs_.reference_node(k)] = !in_force_.body_nodes()[k].empty();

  const std::vector<int> body_of_node = reference_nodes_followed();

  ConstraintList list(domain_, dofs_);
  std::vector<InclinedSupport> inclined;
  std::set<mesh::Face> sliding_faces;
  for (const InForce& entry : in_force_.entries()) {
    if (const auto* component = std::get_if<Component>(&entry.constraint->held)) {
      prescribe(entry, *component, list);
    } else {
      hold_along_normals(entry, normals_of(entry, active, warnings), body_of_node, inclined);
    }
    if (entry.constraint->held == problem::Held(problem::Restraint::normal_displacement))
      sliding_faces.insert(entry.part.faces.begin(), entry.part.faces.end());
  }
  hold_implied(present, list);
  hold_excess(domain_, groundwater_, stage, list);
  add_inclined(std::move(inclined), active, present, body_of_node, list);
  tie_structures(domain_, stage, list);
  match_excess(domain_, groundwater_, stage, list);

  std::set<mesh::Face> periodic_faces =
      tie_periodic_nodes(domain_, active, present, body_of_node, list);
  std::set<mesh::Face> rigid_faces;
  std::vector<int> of_plates;
  for (const auto& [site, node] : domain::plate_nodes(domain_, active)) of_plates.push_back(node);
  std::ranges::sort(of_plates);
  for (int k = 0; k < count(in_force_.body_nodes()); ++k) {
    tie_to_reference_node(in_force_.body_nodes()[k], of_plates, dofs_.reference_node(k),
                          domain_.problem.rigid_bodies[k].where, list);
    rigid_faces.merge(outer_faces_within(domain_.mesh, active, in_force_.body_nodes()[k]));
  }
  BoundaryConditions conditions{list.close(), list.general_sources(), std::move(sliding_faces),
                                std::move(periodic_faces), std::move(rigid_faces)};
  warn_of_tilting_halves(conditions.constraints, warnings);
  return conditions;
}

void SupportSchedule::prescribe(const InForce& entry, Component component,
                                ConstraintList& list) const {
  const problem::Constraint& source = *entry.constraint;
  bool holds_any = false;
  for (const int node : entry.part.nodes) {
    const int dof = dofs_.at(node, component);
    if (dof == none) continue;
    const double value = entry.value_at(dofs_.position(node));
    if (source.group.is_rigid_body() && domain_.mesh.is_axisymmetric &&
        component != displacement_along(1) && value != 0)
      throw InputError(source.where,
                       "in axisymmetry a rigid body is a disc or a ring, which can only move along "
                       "y; remove this");
    list.prescribe(dof, value, source);
    holds_any = true;
  }
  if (!holds_any && !entry.part.nodes.empty() && domain_.problem.has_rotations) {
    throw InputError(source.where,
                     fmt::format("only the corners of cells rotate, and the group '{}' has "
                                 "none; widen it to take in a corner",
                                 entry.group));
  }
}

std::vector<mesh::NodeNormal> SupportSchedule::normals_of(
    const InForce& entry, const mesh::ActiveCells& active,
    std::vector<std::string>& warnings) const {
  const mesh::Mesh& mesh = domain_.mesh;
  std::vector<mesh::Face> faces = entry.part.faces;
  if (!domain_.sheets.empty()) {
    std::ranges::copy(
        domain::faces_in_the_open(domain_, active, domain_.group(entry.constraint->group)),
        std::back_inserter(faces));
  }
  // At a corner, what lies before an interface and what lies behind it each have their own normal.
  std::array<mesh::Group, 2> parts;
  for (const mesh::Face& face : faces) {
    const domain::Sheet* sheet = domain_.sheet_at(face);
    parts[sheet != nullptr && sheet->is_joint_in(active) ? 1 : 0].faces.push_back(face);
  }
  const std::map<int, std::vector<int>> copies = mesh::nodes_by_site(mesh);
  std::vector<mesh::NodeNormal> found;
  for (const mesh::Group& part : parts) {
    const mesh::SurfaceNormals normals = mesh::normals_at_nodes(mesh, part.faces);
    if (normals.faceted_node) {
      append_new(
          warnings,
          fmt::format(
              "{}: the faces of '{}' meet at slight angles, as at {}, and are taken for one curved "
              "surface. Flat facets still hinder sliding, the more so when refined, so prefer a "
              ".geo "
              "file or quadratic cells. If they are separate planes, give each a group of its own",
              entry.constraint->where.text(), entry.group,
              position_text(mesh.nodes[*normals.faceted_node], mesh.dimension)));
    }
    if (domain_.sheets.empty()) return normals.at_nodes;
    const std::vector<int> reached = domain::nodes_in_reach(domain_, active, part, part);
    for (const auto& [node, direction, uncertainty] : normals.at_nodes) {
      const auto site = copies.find(mesh.site_of(node));
      for (const int copy : site != copies.end() ? site->second : std::vector{node}) {
        if (std::ranges::binary_search(reached, copy))
          found.push_back({copy, direction, uncertainty});
      }
    }
  }
  return found;
}

void SupportSchedule::hold_along_normals(const InForce& entry,
                                         const std::vector<mesh::NodeNormal>& normals,
                                         const std::vector<int>& body_of_node,
                                         std::vector<InclinedSupport>& supports) const {
  const Location& where = entry.constraint->where;
  const mesh::Mesh& mesh = domain_.mesh;
  for (const mesh::NodeNormal& normal : normals) {
    if (entry.constraint->held == problem::Held(problem::Restraint::normal_displacement)) {
      supports.push_back(
          {&displacement_field, normal, entry.value_at(mesh.nodes[normal.node]), &where});
      continue;
    }
    for (const mesh::NodeNormal& axis : rotation_axes_in_plane(normal, mesh.dimension)) {
      supports.push_back({&rotation_field, axis, 0, &where});
      // A rigid body that the plane cuts is half of one, which cannot tilt either.
      if (const int body = body_of_node[normal.node]; body != none)
        supports.push_back({&rotation_field, {body, axis.direction, axis.uncertainty}, 0, &where});
    }
  }
}

std::vector<int> SupportSchedule::reference_nodes_followed() const {
  std::vector<int> body_of_node(dofs_.node_count(), none);
  for (int k = 0; k < count(in_force_.body_nodes()); ++k) {
    for (const int node : in_force_.body_nodes()[k]) body_of_node[node] = dofs_.reference_node(k);
    body_of_node[dofs_.reference_node(k)] = dofs_.reference_node(k);
  }
  return body_of_node;
}

void SupportSchedule::add_inclined(std::vector<InclinedSupport> inclined,
                                   const mesh::ActiveCells& active,
                                   const std::vector<bool>& present,
                                   const std::vector<int>& body_of_node,
                                   ConstraintList& list) const {
  DisjointSets twins(dofs_.node_count());
  for (const std::vector<domain::NodePair>& pairs : domain_.periodic_nodes) {
    for (const auto [from, to] : pairs) {
      if (present[from] && present[to]) twins.join(to, from);
    }
  }
  for (const auto seams : {domain::solid_seams, domain::plate_seams}) {
    for (const auto [from, to] : seams(domain_, active)) twins.join(to, from);
  }
  std::vector<bool> has_twin_in_body(dofs_.node_count(), false);
  for (int node = 0; node < dofs_.node_count(); ++node) {
    if (body_of_node[node] != none) has_twin_in_body[twins.root(node)] = true;
  }
  for (InclinedSupport& support : inclined)
    support.is_on_rigid_body = has_twin_in_body[twins.root(support.along.node)];
  add_inclined_supports(
      std::move(inclined), [&](int node) { return twins.root(node); }, list);
}

void SupportSchedule::hold_implied(const std::vector<bool>& present, ConstraintList& list) const {
  const mesh::Mesh& mesh = domain_.mesh;
  const double axis_width = mesh::axis_tolerance(mesh);
  for (int node = 0; node < dofs_.node_count(); ++node) {
    // A rigid body of revolution moves as the axis does.
    const bool is_on_axis = mesh.is_axisymmetric && (node >= dofs_.reference_node(0) ||
                                                     std::abs(mesh.nodes[node].x()) <= axis_width);
    for (int dof = dofs_.first(node); (!present[node] || is_on_axis) && dof < dofs_.first(node + 1);
         ++dof) {
      const Component component = dofs_.owner(dof).component;
      if (!present[node] || component == displacement_along(0) || component == rotation_about(2))
        list.hold(dof);
    }
  }
}

void SupportSchedule::warn_of_tilting_halves(const fem::Constraints& constraints,
                                             std::vector<std::string>& warnings) const {
  for (int k = 0; k < count(in_force_.body_nodes()); ++k) {
    for (const InForce& entry : in_force_.entries()) {
      const auto* held = std::get_if<Component>(&entry.constraint->held);
      if (held == nullptr || !held->is_of(rotation_field) ||
          constraints.is_restrained(dofs_.at(dofs_.reference_node(k), *held)))
        continue;
      const auto is_on_mirror = [&](int node) {
        const auto is_held_along = [&](int turns) {
          return constraints.is_supported(
              dofs_.at(node, displacement_along((held->axis + turns) % 3)));
        };
        return std::ranges::binary_search(in_force_.body_nodes()[k], node) &&
               (is_held_along(1) || is_held_along(2));
      };
      if (std::ranges::none_of(entry.part.nodes, is_on_mirror)) continue;
      append_new(warnings,
                 fmt::format("{0}: this holds {1} of the material, while the rigid body '{2}' that "
                             "it touches can still tilt. On a plane of "
                             "symmetry use `support: symmetry`, or hold {1} of '{2}' too",
                             entry.constraint->where.text(), held->name(),
                             domain_.problem.rigid_bodies[k].name));
    }
  }
}

}  // namespace cosserat::model
