#include "model/water_checks.hpp"

#include <fmt/core.h>

#include "core/append_new.hpp"
#include "core/disjoint_sets.hpp"
#include "core/text.hpp"
#include "domain/seams.hpp"
#include "elements/loads.hpp"
#include "mesh/geometry.hpp"

namespace cosserat::model {
namespace {

/// A free DOF changes the volume if it moves its faces outwards by this part of itself. Rollers on
/// a curved face leave far less.
constexpr double least_outward_part = 0.05;
/// A node with less than this part of the largest share of the surface has only rounding.
constexpr double least_share_of_surface = 1e-9;

/// The wet cells that share their pressures, through corners or periodic faces.
std::vector<std::vector<int>> bodies_of_water(const domain::Domain& domain,
                                              const mesh::ActiveCells& wet) {
  const mesh::Mesh& mesh = domain.mesh;
  DisjointSets joined(count(mesh.nodes));
  for (const int cell : wet.all()) {
    for (const int corner : mesh.cells[cell].corners())
      joined.join(corner, mesh.cells[cell].node_slots[0]);
  }
  for (const std::vector<domain::NodePair>& pairs : domain.periodic_nodes) {
    for (const auto [from, to] : pairs) joined.join(from, to);
  }
  for (const auto [from, to] : domain::water_seams(domain, wet)) joined.join(from, to);
  std::map<int, std::vector<int>> by_root;
  for (const int cell : wet.all())
    by_root[joined.root(mesh.cells[cell].node_slots[0])].push_back(cell);
  std::vector<std::vector<int>> bodies;
  bodies.reserve(by_root.size());
  for (auto& [root, cells] : by_root) bodies.push_back(std::move(cells));
  return bodies;
}

bool has_outlet(const fem::DofMap& dofs, const std::vector<int>& cells,
                const fem::Constraints& constraints) {
  return std::ranges::any_of(cells, [&](int cell) {
    return std::ranges::any_of(dofs.mesh().cells[cell].corners(), [&](int corner) {
      return constraints.is_restrained(dofs.at(corner, excess_pressure));
    });
  });
}

/// Whether a uniform pressure in these cells would push on any free DOF.
bool can_change_volume(const elements::Solid& solid, const std::vector<int>& cells,
                       const fem::Constraints& constraints) {
  const fem::DofMap& dofs = solid.dofs();
  mesh::ActiveCells body;
  body.flags.assign(solid.mesh().cells.size(), false);
  for (const int cell : cells) body.flags[cell] = true;
  const Vector push = elements::pressure_on_faces(solid, body.outer_faces(solid.mesh()),
                                                  [](const Vector3& /*at*/) { return 1.0; });
  const fem::Elimination& elimination = constraints.elimination();
  Vector net = Vector::Zero(dofs.size());
  Vector gross = net;
  for (const int dof : dofs.dofs_of(displacement_field)) {
    const double share =
        push.segment(dofs.first(dofs.owner(dof).node), solid.mesh().dimension).norm();
    std::vector<fem::DofTerm> masters;
    if (const auto tied = elimination.masters.find(dof); tied != elimination.masters.end()) {
      masters = tied->second;
    } else if (!constraints.is_restrained(dof)) {
      masters = {{dof, 1}};
    }
    for (const auto& [master, weight] : masters) {
      net[master] += weight * push[dof];
      gross[master] += std::abs(weight) * share;
    }
  }
  const double rounding = least_share_of_surface * push.lpNorm<Eigen::Infinity>();
  return (net.array().abs() > least_outward_part * gross.array() + rounding).any();
}

void warn_of_endless_dilation(const domain::Domain& domain, const elements::Solid& solid,
                              const StageWater& water, std::vector<std::string>& warnings) {
  const std::vector<int> own = water.wet.among(solid.own_cells());
  for (int number = 0; number < count(domain.problem.materials); ++number) {
    std::vector<int> cells = own;
    std::erase_if(cells, [&](int cell) { return solid.material_numbers()[cell] != number; });
    if (!solid.has_material_in(cells,
                               [](const Material& m) { return m.traits().dilates_without_limit; }))
      continue;
    append_new(warnings,
               domain.problem.materials[number].where.text() +
                   ": undrained, this material's dilation draws ever more suction, so its strength "
                   "has no limit, which is unsafe. Give it `dilation_angle: 0`, or a law for that "
                   "angle that falls to 0");
  }
}

void warn_of_idle_flows(const domain::Domain& domain, const problem::Stage& stage,
                        std::vector<std::string>& warnings) {
  const auto is_sealed = [&](const mesh::Face& face) {
    return domain.is_sealed(face, domain.active(stage));
  };
  for (const problem::FlowCondition& condition : stage.flow) {
    // A head on such faces still sets their free water.
    const bool sets_free_water =
        condition.kind == problem::FlowCondition::Kind::head &&
        std::ranges::any_of(
            domain.active(stage).part_of(domain.mesh, domain.group(condition.group)).faces,
            [&](const mesh::Face& face) {
              return domain.active(stage).is_outer(domain.mesh, face);
            });
    if (condition.kind == problem::FlowCondition::Kind::closed || sets_free_water ||
        !std::ranges::all_of(domain.group(condition.group).faces, is_sealed))
      continue;
    warnings.push_back(condition.where.text() +
                       ": no water passes these faces, because their plate or interface is "
                       "watertight; give that `permeable: true`");
  }
}

void warn_of_dry_joints(const domain::Domain& domain, const problem::Stage& stage,
                        std::vector<std::string>& warnings) {
  if (domain.sheets.empty() || !stage.ground.has_water()) return;
  const mesh::ActiveCells porous = domain.cells_with_pores(stage);
  const std::optional<problem::WaterTable>& table = stage.ground.water_table;
  for (const domain::Sheet& sheet : domain.sheets) {
    const mesh::ActiveCells& active = domain.active(stage);
    if (!sheet.is_joint_in(active) || sheet.sides_in(active) == 0 || sheet.sides_in(porous) > 0)
      continue;
    if (table && (!domain.is_sealed(sheet, active) ||
                  table->depth(domain.mesh.nodes[sheet.faces[0].nodes().back()]) <= 0))
      continue;
    append_new(warnings, domain.problem.interfaces[sheet.interface.number].where.text() +
                             ": with no porous soil beside it this interface has no uplift. With "
                             "`permeable: true` it takes the pressure of a `water_table`");
  }
}

}  // namespace

void check_outlets(const domain::Domain& domain, const elements::Solid& solid,
                   const StageWater& water, const problem::Stage& stage,
                   const fem::Constraints& constraints, std::vector<std::string>& warnings) {
  if (!problem::is_coupled(stage.regime())) return;
  const std::vector<std::vector<int>> bodies = bodies_of_water(domain, water.wet);
  bool has_any_outlet = false;
  for (const std::vector<int>& cells : bodies) {
    const bool drains = has_outlet(solid.dofs(), cells, constraints);
    has_any_outlet = has_any_outlet || drains;
    if (drains || domain.problem.water.bulk_modulus || can_change_volume(solid, cells, constraints))
      continue;
    throw InputError(
        stage.where,
        fmt::format("the soil around {} is confined on all sides, and its water can neither leave "
                    "nor compress, so nothing sets the pore pressure. Load a face in place of "
                    "holding it, {}or give `water_bulk_modulus` and a `porosity`",
                    position_text(mesh::centroid(domain.mesh, domain.mesh.cells[cells.front()]),
                                  domain.mesh.dimension),
                    stage.consolidation() != nullptr ? "drain one by `flow`, " : ""));
  }
  if (stage.consolidation() != nullptr && !bodies.empty() && !has_any_outlet) {
    warnings.push_back(stage.where.text() +
                       ": water has no outlet in this consolidation, so its pressure only evens "
                       "out. Faces are closed unless named, as in `flow: [{group: ymax, drained: "
                       "true}]`");
  }
}

void warn_of_water(const domain::Domain& domain, const elements::Solid& solid,
                   const StageWater& water, const problem::Stage& stage,
                   std::vector<std::string>& warnings) {
  const auto warn = [&](std::string_view text) {
    warnings.push_back(fmt::format("{}: {}", stage.where.text(), text));
  };
  const problem::Stage* before =
      stage.number > 0 ? &domain.problem.stages[stage.number - 1] : nullptr;
  if (problem::is_coupled(stage.regime()) && water.wet.all().empty()) {
    warn(
        "this stage is drained after all, because no soil with `drainage: porous` lies under "
        "water");
  } else if (stage.is_undrained) {
    warn_of_endless_dilation(domain, solid, water, warnings);
    const bool had_weight = before != nullptr
                                ? before->ground.has_gravity
                                : domain.problem.starts_at_rest || domain.problem.initial_stress;
    if (stage.ground.has_gravity && !had_weight)
      warn(
          "gravity comes on undrained, so the water carries the ground's own weight. Apply it in "
          "a drained stage before this one, or give `initial_stress: k0`");
  }
  warn_of_idle_flows(domain, stage, warnings);
  warn_of_dry_joints(domain, stage, warnings);
  if (stage.finds_seepage() && !stage.ground.has_gravity)
    warn("the water lifts the soil, and without `gravity: true` no weight holds it down");
  if (!water.seepage || stage.finds_seepage()) return;
  const auto changes_seal = [&](const domain::Sheet& sheet) {
    return domain.is_sealed(sheet, domain.active(stage)) !=
           domain.is_sealed(sheet, domain.active(*before));
  };
  if (std::ranges::any_of(domain.sheets, changes_seal)) {
    warn(
        fmt::format("this places or removes something watertight, but keeps the pore pressures "
                    "that the stage '{}' found. A stage of `type: seepage` finds the flow anew",
                    domain.problem.stages[water.seepage->stage].name));
  }
  if (domain.cells_with_pores(stage).flags != domain.cells_with_pores(*before).flags) {
    warn(
        fmt::format("this changes the ground, but keeps the pore pressures and the free water that "
                    "the stage '{}' found, so fill is dry even under that water. A stage of `type: "
                    "seepage` finds the flow anew, and a `water_table` follows the ground",
                    domain.problem.stages[water.seepage->stage].name));
  }
}

}  // namespace cosserat::model
