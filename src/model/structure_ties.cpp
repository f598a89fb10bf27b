#include "model/structure_ties.hpp"

#include <fmt/core.h>

#include "bar/bar_nodes.hpp"
#include "core/append_new.hpp"
#include "domain/seams.hpp"
#include "structural/surface.hpp"

namespace cosserat::model {
namespace {

/// A smaller part of the largest prescribed displacement is the rounding of formulas.
constexpr double least_penetration = 1e-6;
/// A smaller component of a normal is the rounding of the mesh.
constexpr double least_lean_of_joint = 1e-6;

void tie_field(const std::vector<domain::NodePair>& pairs, const Field& field,
               const Location& where, ConstraintList& list) {
  for (const auto [from, to] : pairs) {
    for (int axis = 0; axis < 3; ++axis) {
      const int slave = list.dofs().at(to, {&field, axis});
      const int master = list.dofs().at(from, {&field, axis});
      if (slave != none && master != none)
        list.add({fem::LinearConstraint::Kind::tie, {{slave, 1}, {master, -1}}}, where);
    }
  }
}

}  // namespace

void tie_structures(const domain::Domain& domain, const problem::Stage& stage,
                    ConstraintList& list) {
  const Location& where = domain.problem.statements.structures.where;
  const std::vector<domain::NodePair> shut = domain::solid_seams(domain, domain.active(stage));
  tie_field(shut, displacement_field, where, list);
  tie_field(shut, rotation_field, where, list);
  // A plate turns by itself, so that its bending does not depend on the soil's length.
  tie_field(domain::plate_seams(domain, domain.active(stage)), displacement_field, where, list);
  for (auto& [structure, tie] : bar::end_ties(domain, list.dofs(), stage.number))
    list.add(std::move(tie), domain.problem.structures[structure].where);
}

void refuse_penetration(const domain::Domain& domain, const fem::DofMap& dofs,
                        const problem::Stage& stage, const fem::Constraints& constraints) {
  if (domain.problem.interfaces.empty()) return;
  const mesh::ActiveCells& active = domain.active(stage);
  const Vector targets = constraints.change_to_satisfy(Vector::Zero(dofs.size()));
  const double least =
      least_penetration * targets(dofs.dofs_of(displacement_field)).cwiseAbs().maxCoeff();
  // It is not a number unless both nodes are held along the normal.
  const auto closure_of = [&](int soil, int beyond, const Vector3& normal) -> double {
    double closure = 0;
    for (int axis = 0; axis < domain.mesh.dimension; ++axis) {
      if (std::abs(normal[axis]) < least_lean_of_joint) continue;
      const int own = dofs.at(soil, displacement_along(axis));
      const int other = dofs.at(beyond, displacement_along(axis));
      if (!constraints.is_restrained(own) || !constraints.is_restrained(other)) return NAN;
      closure += normal[axis] * (targets[own] - targets[other]);
    }
    return closure;
  };
  for (const domain::Sheet& sheet : domain.sheets) {
    if (!sheet.is_joint_in(active)) continue;
    const problem::Interface& joint = domain.problem.interfaces[sheet.interface.number];
    if (joint.normal_stiffness) continue;  // a stated spring may be meant to close
    const cell::NodalVectors normals =
        structural::Surface(domain.mesh, sheet.faces[0], domain.problem.up).directions_at_nodes(2);
    for (const int side : {0, 1}) {
      const mesh::Cell& beyond = sheet.is_covered_in(active) ? sheet.cover : sheet.faces[1 - side];
      for (int k = 0; active.has(sheet.sides[side].cell) && k < normals.rows(); ++k) {
        const int soil = sheet.faces[side].node_slots[k];
        const double closure =
            closure_of(soil, beyond.node_slots[k], (1 - 2 * side) * normals.row(k));
        if (!(closure > least)) continue;
        throw InputError(
            stage.where,
            fmt::format("the constraints press the two faces of the interface '{}' {:.6g} into "
                        "each other at {}, where another support holds the soil; make them agree "
                        "there, or let that support slide",
                        joint.name, closure,
                        position_text(domain.mesh.nodes[soil], domain.mesh.dimension)));
      }
    }
  }
}

void warn_of_loose_backings(const domain::Domain& domain, const fem::DofMap& dofs,
                            const problem::Stage& stage, const fem::Constraints& constraints,
                            std::vector<std::string>& warnings) {
  for (const domain::Sheet& sheet : domain.sheets) {
    if (!sheet.is_backed_in(domain.active(stage))) continue;
    const problem::Interface& joint = domain.problem.interfaces[sheet.interface.number];
    const bool is_smooth =
        !joint.strength_ratio && joint.cohesion == 0 && joint.friction_angle == 0;
    for (int axis = 0; axis < domain.mesh.dimension && !is_smooth; ++axis) {
      const int dof = dofs.at(sheet.cover.nodes().back(), displacement_along(axis));
      if (std::ranges::binary_search(constraints.elimination().constrained, dof)) continue;
      append_new(
          warnings,
          fmt::format("{}: the constraints leave {} free behind this interface, so it has no "
                      "friction that way. For a rough wall or base, hold every component",
                      joint.where.text(), displacement_along(axis).name()));
    }
  }
}

const problem::Structure* structure_at(const domain::Domain& domain, const fem::DofMap& dofs,
                                       const mesh::ActiveCells& active, int node) {
  if (dofs.at(node, axial_displacement) != none) {
    const std::vector<int> heads = bar::head_nodes(domain, dofs);
    const auto number = std::ranges::upper_bound(heads, node) - heads.begin() - 1;
    return &domain.problem.structures[domain.bars[number].structure];
  }
  for (const domain::Sheet& sheet : domain.sheets) {
    if (std::ranges::count(sheet.cover.nodes(), node) == 0) continue;
    for (const domain::Sheet::Layer& plate : sheet.plates) {
      if (active.structures[plate.number]) return &domain.problem.structures[plate.number];
    }
  }
  return nullptr;
}

}  // namespace cosserat::model
