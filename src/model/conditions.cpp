#include "model/conditions.hpp"

#include <fmt/core.h>

#include "fem/rigid_modes.hpp"
#include "model/flow_warnings.hpp"
#include "model/ground_loads.hpp"
#include "model/load_schedule.hpp"
#include "model/plate_loads.hpp"
#include "model/reaction_weights.hpp"
#include "model/structure_ties.hpp"
#include "model/support_schedule.hpp"
#include "model/water_checks.hpp"

namespace cosserat::model {
namespace {

void require_support(const domain::Domain& domain, const fem::Assembly& assembly,
                     const problem::Stage& stage, const fem::Constraints& constraints) {
  const fem::DofMap& dofs = assembly.dofs();
  const auto free =
      fem::find_free_motion(dofs, assembly.elements_with(domain.active(stage)), constraints);
  if (!free) return;
  std::string remedy = free->remedy;
  std::string subject = "the model";
  if (const problem::Structure* structure =
          free->node ? structure_at(domain, dofs, domain.active(stage), *free->node) : nullptr) {
    throw InputError(structure->where,
                     fmt::format("in the stage '{}' the structure '{}' is attached to nothing that "
                                 "holds it, and is free to {}; keep cells beside it, constrain it, "
                                 "or deactivate it",
                                 stage.name, structure->name, free->description));
  }
  if (free->node && *free->node >= dofs.reference_node(0)) {
    subject = fmt::format("the rigid body '{}'",
                          domain.problem.rigid_bodies[*free->node - dofs.reference_node(0)].name);
    remedy = "that rotation of the body";
  } else if (free->node) {
    subject = "the separate part of the mesh at " +
              position_text(dofs.position(*free->node), domain.mesh.dimension);
  }
  throw InputError(stage.where, fmt::format("{} is free to {}; add a constraint on {}", subject,
                                            free->description, remedy));
}

void warn_of_idle_reactions(const domain::Domain& domain, const fem::DofMap& dofs,
                            const std::vector<StageConditions>& stages,
                            std::vector<std::string>& warnings) {
  for (const problem::HistoryEntry& entry : domain.problem.history) {
    const auto* sum = std::get_if<problem::ReactionSum>(&entry.what);
    if (sum == nullptr) continue;
    const auto supports_it = [&](const problem::Stage& stage) {
      return std::ranges::any_of(reaction_weights(domain, dofs, domain.active(stage), *sum),
                                 [&](const fem::DofTerm& term) {
                                   return stages[stage.number].constraints.is_supported(term.dof);
                                 });
    };
    if (std::ranges::any_of(domain.problem.stages, supports_it)) continue;
    warnings.push_back(fmt::format(
        "{}: this reaction is always 0, because no stage holds the group '{}' in that direction",
        entry.where.text(), domain.spelling(sum->group)));
  }
}

}  // namespace

std::vector<StageConditions> resolve_conditions(const domain::Domain& domain,
                                                const fem::Assembly& assembly,
                                                const elements::Solid& solid,
                                                const Groundwater& groundwater,
                                                std::vector<std::string>& warnings) {
  std::vector<StageConditions> stages;
  SupportSchedule supports(domain, assembly, groundwater);
  LoadSchedule loads(domain, solid);
  for (const problem::Stage& stage : domain.problem.stages) {
    BoundaryConditions boundary = supports.advance(stage, warnings);
    Vector load =
        loads.advance(stage, warnings) + ground_loads(domain, solid, groundwater, stage, boundary);
    if (!domain.sheets.empty()) load += plate_weights(domain, solid, stage);
    require_support(domain, assembly, stage, boundary.constraints);
    refuse_penetration(domain, assembly.dofs(), stage, boundary.constraints);
    warn_of_loose_backings(domain, assembly.dofs(), stage, boundary.constraints, warnings);
    check_outlets(domain, solid, groundwater[stage.number], stage, boundary.constraints, warnings);
    warn_of_flow_conditions(domain, assembly.dofs(), groundwater, stage, boundary, warnings);
    const problem::ConsolidationStage* consolidation = stage.consolidation();
    stages.push_back(
        {std::move(boundary), std::move(load), consolidation != nullptr ? consolidation->time : 0});
  }
  warn_of_idle_reactions(domain, assembly.dofs(), stages, warnings);
  return stages;
}

}  // namespace cosserat::model
