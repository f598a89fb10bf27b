#include "model/structure_ties.hpp"

#include <fmt/core.h>

#include "bar/bar_nodes.hpp"
#include "core/append_new.hpp"
#include "domain/seams.hpp"

namespace cosserat::model {
namespace {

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
