#include "procedures/ground_at_rest.hpp"

#include <fmt/core.h>

#include "core/containers.hpp"
#include "mesh/geometry.hpp"
#include "model/bearers.hpp"
#include "model/initial_state.hpp"
#include "model/k0_stress.hpp"
#include "platform/ranks.hpp"
#include "procedures/stage_system.hpp"
#include "stepping/path_follower.hpp"

namespace cosserat::procedures {
namespace {

/// The first stage's constraints at rest. They also hold the rigid bodies, and the sides that its
/// loads hold up.
fem::Constraints constraints_at_rest(const model::Model& model) {
  const domain::Domain& domain = model.domain;
  const mesh::Mesh& mesh = domain.mesh;
  const problem::Stage& first = model.problem.stages.front();
  const fem::Constraints& stated = model.conditions.front().constraints;
  std::vector<int> held;
  for (const fem::PrescribedDof& known : stated.prescribed()) held.push_back(known.dof);
  const int past_bodies = model.dofs.reference_node(count(model.problem.rigid_bodies));
  for (int dof = model.dofs.first(model.dofs.reference_node(0));
       dof < model.dofs.first(past_bodies); ++dof)
    held.push_back(dof);
  std::ranges::copy(model.dofs.dofs_of(excess_field), std::back_inserter(held));
  for (const problem::Load& load : first.loads) {
    if (!load.is_force_on_faces()) continue;
    for (const mesh::Face& face :
         domain.active(first).part_of(mesh, domain.group(load.group)).faces) {
      if (model::faces_up(domain, face)) continue;
      const mesh::Cell side = model::bearer_of(domain, domain.active(first), face);
      for (const int node : side.nodes()) {
        for (int axis = 0; axis < mesh.dimension; ++axis)
          held.push_back(model.dofs.at(node, displacement_along(axis)));
      }
    }
  }
  sort_unique(held);
  std::vector<fem::PrescribedDof> prescribed(held.size());
  std::ranges::transform(held, prescribed.begin(), [](int dof) {
    return fem::PrescribedDof{dof, 0};
  });
  std::vector<fem::LinearConstraint> general = stated.general();
  for (fem::LinearConstraint& constraint : general) constraint.value = 0;
  return {model.dofs, prescribed, general};
}

/// A column for each cell.
Eigen::Matrix3Xd mean_normal_stresses(const elements::Solid& solid) {
  Eigen::Matrix3Xd stresses = Eigen::Matrix3Xd::Zero(3, count(solid.mesh().cells));
  for (const int cell : solid.own_active_cells()) {
    for (int k = 0; k < solid.point_count(cell); ++k)
      stresses.col(cell) += solid.record(cell, k).state.stress.head<3>() / solid.point_count(cell);
  }
  ranks::sum(stresses);
  return stresses;
}

void warn_of_shift(const elements::Solid& solid, const Eigen::Matrix3Xd& before,
                   std::vector<std::string>& warnings) {
  const Eigen::ArrayXd sizes = before.colwise().norm();
  const Eigen::ArrayXd shifts = (mean_normal_stresses(solid) - before).colwise().norm();
  int cell = 0;
  const double shift = (shifts / (sizes + 0.05 * sizes.maxCoeff())).maxCoeff(&cell);
  if (!(shift > 0.1)) return;
  warnings.push_back(fmt::format(
      "the k0 stresses were out of balance, and shifted by {:.0f}% near {} before the first stage. "
      "Hold every side of level ground, and dig any cut or cavity in a later stage",
      100 * shifts[cell] / sizes[cell],
      position_text(mesh::centroid(solid.mesh(), solid.mesh().cells[cell]),
                    solid.mesh().dimension)));
}

}  // namespace

void settle_at_rest(model::Model& model, std::vector<std::string>& warnings,
                    nonlinear::SolverMonitor monitor) {
  const model::StageConditions conditions{
      {constraints_at_rest(model)},
      model::load_at_rest(model.domain, model.solid, model.groundwater, model.conditions.front())};
  const Records start = model.save();

  model::LinearSystem& linear = model.linear_system(conditions.constraints);
  StageSystem system(model, conditions, linear.equations);
  stepping::PathFollower follower(system, *linear.solver, model.problem.tolerance,
                                  std::move(monitor));
  if (follower.path().try_increment({Vector::Zero(system.size()), 1}) < 1e-11) return;
  const Eigen::Matrix3Xd before = mean_normal_stresses(model.solid);
  const stepping::Outcome outcome = follower.run_to_end();
  if (outcome != stepping::Outcome::finished) {
    warnings.push_back(fmt::format(
        "the k0 stresses are out of balance, and {}. So row 0 is not at rest, and the "
        "first stage takes up the imbalance. For a slope or a cut, leave "
        "`initial_stress` out and let a stage apply gravity",
        outcome == stepping::Outcome::collapsed ? "the ground collapses under its own weight"
                                                : "no equilibrium was found from them"));
    return model.restore(start);
  }
  model.assembly.reset_displacements();
  if (model.energy) model.energy.emplace(model.solid, model.structures);
  warn_of_shift(model.solid, before, warnings);
}

}  // namespace cosserat::procedures
