#include "interface/soil_beside.hpp"

namespace cosserat::interface {
namespace {

// A contact is by default as stiff as a layer of the soil beside it, which is as thick as the
// lesser of these parts of its cell and of the model. One that is five times as thin gives the same
// factors of safety, for twice the iterations.
constexpr double layer_per_cell = 0.1;
constexpr double layer_per_model = 2e-3;
/// A harder contact costs no iterations, unlike a stiffer shear.
constexpr double extra_normal_stiffness = 4;
/// The layer's constrained modulus over its shear modulus is at most this, so that nearly
/// incompressible soil does not make the contact harder than it need be.
constexpr double most_normal_per_shear = 10;

/// A formula need hold only at Gauss points, and may be out of range on the ground's surface.
Vector3 just_inside(const mesh::Mesh& mesh, int cell, const Vector3& position) {
  constexpr double part_of_way_to_centre = 1e-3;
  return position + part_of_way_to_centre * (mesh::centroid(mesh, mesh.cells[cell]) - position);
}

Coulomb strength_of(const problem::MaterialRecipe& soil, const Vector3& position) {
  if (!soil.is_plastic()) return {};
  const Material material = soil.make(position, 1);
  return {material.cohesion(initial_record(material, Generalized<3>::Zero()).internal()),
          std::tan(soil.friction_angle_at(position).value_or(0))};
}

}  // namespace

Contact elastic_contact(const domain::Domain& domain, const problem::Interface& stated,
                        const std::vector<mesh::Face>& sides, double model_size) {
  const mesh::Mesh& mesh = domain.mesh;
  double normal = HUGE_VAL;
  double shear = HUGE_VAL;
  for (const mesh::Face& side : sides) {
    const mesh::Cell& cell = mesh.cells[side.cell];
    const Elasticity soil = domain.stiffest_of(side.cell, mesh::centroid(mesh, cell));
    const double layer =
        std::min(layer_per_cell * mesh::cell_size(mesh, cell), layer_per_model * model_size);
    normal =
        std::min(normal, std::min(soil.K + 4 * soil.G / 3, most_normal_per_shear * soil.G) / layer);
    shear = std::min(shear, soil.G / layer);
  }
  return {{},
          stated.normal_stiffness.value_or(extra_normal_stiffness * normal),
          stated.shear_stiffness.value_or(shear)};
}

void adapt_contact(const domain::Domain& domain, const problem::Interface& stated,
                   const std::vector<mesh::Face>& sides, const Vector3& position,
                   const structural::Situation& situation, Contact& contact) {
  const double factor = stated.reduces ? situation.strength_factor : 1;
  contact.limits[0] = {stated.cohesion / factor, std::tan(stated.friction_angle) / factor};
  contact.dilatancy = std::tan(stated.dilation_angle);
  contact.tensile_strength = stated.tensile_strength / factor;
  int porous_sides = 0;
  for (int k = 0; k < count(sides); ++k) {
    const int cell = sides[k].cell;
    const problem::NamedMaterial& soil = domain.material_in(situation.stage, cell);
    porous_sides += soil.hydraulics.has_pores() ? 1 : 0;
    contact.pressure_shares[k] =
        situation.wet_cells != nullptr && situation.wet_cells->has(cell) ? 1 : 0;
    if (!stated.strength_ratio) continue;
    const Coulomb own = strength_of(soil.recipe, just_inside(domain.mesh, cell, position));
    const double part = *stated.strength_ratio / factor;
    contact.limits[k] = {part * own.cohesion, part * own.friction};
  }
  if (porous_sides == 2) contact.pressure_shares /= 2;
}

Matrix3 stress_on(const elements::Solid& solid, int cell, const mesh::Cell& face,
                  const cell::NodalValues& shares) {
  const mesh::Cell& own = solid.mesh().cells[cell];
  Vector3 local = Vector3::Zero();
  for (int k = 0; k < shares.size(); ++k) {
    const auto place = std::ranges::find(own.nodes(), face.node_slots[k]) - own.nodes().begin();
    local += shares[k] * own.reference().nodes[place];
  }
  const Vector weights = cell::extrapolation_weights(own.shape, solid.rule(cell), local);
  Matrix3 stress = Matrix3::Zero();
  for (int k = 0; k < weights.size(); ++k)
    stress += weights[k] * unpack<3>(solid.record(cell, k).state.stress).force;
  return (stress + stress.transpose()) / 2;
}

}  // namespace cosserat::interface
