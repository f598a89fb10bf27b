#include "model/dof_numbers.hpp"

#include "bar/bar_nodes.hpp"
#include "elements/mechanical_fields.hpp"
#include "elements/pore_water.hpp"
#include "mesh/nearest_point.hpp"

namespace cosserat::model {
namespace {

/// By cell, the least in any stage.
std::vector<double> least_shear_moduli(const domain::Domain& domain) {
  std::vector<double> moduli(domain.mesh.cells.size(), HUGE_VAL);
  for (int stage = 0; stage < count(domain.problem.stages); ++stage) {
    if (stage > 0 && !domain.material_changes.contains(stage)) continue;
    for (int cell = 0; cell < count(moduli); ++cell) {
      const Vector3 centre = mesh::centroid(domain.mesh, domain.mesh.cells[cell]);
      moduli[cell] =
          std::min(moduli[cell], domain.material_in(stage, cell).recipe.elasticity(centre).G);
    }
  }
  return moduli;
}

/// A plate's rotation counts by how far it moves the faces around it, or this part of the model.
/// With shorter arms a clamp's moment would outweigh all the forces, and loosen their tolerance.
constexpr double least_arm_per_model = 0.05;

void add_plate_rotations(const domain::Domain& domain, fem::FieldLayout& rotations) {
  const double least_arm =
      least_arm_per_model * mesh::bounding_box(domain.mesh.nodes).diagonal().norm();
  for (const domain::Sheet& sheet : domain.sheets) {
    if (sheet.plates.empty()) continue;
    const double scale =
        1 /
        std::max(least_arm, mesh::diameter(mesh::node_positions(domain.mesh.nodes, sheet.cover)));
    for (const int node : sheet.cover.nodes()) {
      double& least = rotations.scales[node];
      least = least > 0 ? std::min(least, scale) : scale;
    }
  }
}

}  // namespace

fem::DofMap number_dofs(const domain::Domain& domain) {
  std::vector<Vector3> reference_nodes;
  std::vector<double> radii;
  for (const problem::RigidBody& body : domain.problem.rigid_bodies) {
    reference_nodes.push_back(body.centre);
    double& radius = radii.emplace_back(0);
    for (const int node : domain.group(body.group).nodes)
      radius = std::max(radius, (domain.mesh.nodes[node] - body.centre).norm());
  }
  std::vector<fem::FieldLayout> fields =
      elements::mechanical_fields(domain.mesh, domain.problem.has_rotations, radii);
  add_plate_rotations(domain,
                      *std::ranges::find(fields, &rotation_field, &fem::FieldLayout::field));
  if (domain.problem.has_excess())
    fields.push_back(
        elements::excess_layout(domain.mesh, least_shear_moduli(domain), count(radii)));
  if (!domain.bars.empty()) fields.push_back(bar::add_nodes(domain, reference_nodes));
  for (fem::FieldLayout& layout : fields)
    layout.scales.resize(domain.mesh.nodes.size() + reference_nodes.size(), 0);
  return {domain.mesh, std::move(fields), reference_nodes};
}

}  // namespace cosserat::model
