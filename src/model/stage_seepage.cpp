#include "model/stage_seepage.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "domain/seams.hpp"
#include "mesh/geometry.hpp"

namespace cosserat::model {
namespace {

seepage::FlowProblem flow_problem_of(const domain::Domain& domain, const problem::Stage& stage,
                                     const mesh::ActiveCells& cells, const FaceFlows& open_faces) {
  using Kind = problem::FlowCondition::Kind;
  const mesh::Mesh& mesh = domain.mesh;
  seepage::FlowProblem flow{
      mesh, domain.problem.up, cells.all(), [&](int cell, const Vector3& position) {
        return domain.material_in(stage.number, cell).hydraulics.permeability_at(position);
      }};
  for (const auto& [condition, stated] : patches_of(open_faces)) {
    std::vector<mesh::Face> faces = cells.part_of(mesh, {.faces = stated}).faces;
    if (condition->kind == Kind::inflow) {
      flow.inflows.push_back({std::move(faces), condition->value});
    } else if (condition->kind == Kind::head) {
      flow.heads.push_back({std::move(faces), condition->value});
    } else {
      flow.heads.push_back({std::move(faces), [](const Vector3& /*at*/) { return -HUGE_VAL; }});
    }
  }
  const std::vector<bool> present = cells.node_flags(mesh);
  for (const std::vector<domain::NodePair>& pairs : domain.periodic_nodes) {
    for (const auto [from, to] : pairs) {
      if (present[from] && present[to]) flow.tied_nodes.push_back({from, to});
    }
  }
  for (const auto [from, to] : domain::water_seams(domain, cells))
    flow.tied_nodes.push_back({from, to});
  flow.needs_all_nodes = domain.problem.adapt.has_value();
  return flow;
}

/// A formula throws where it is out of range, and that must show before the run.
void try_permeability(const mesh::Mesh& mesh, int cell, const problem::HydraulicProperties& soil) {
  if (std::ranges::none_of(soil.permeability, &problem::VaryingNumber::varies)) return;
  static_cast<void>(soil.permeability_at(mesh::centroid(mesh, mesh.cells[cell])));
  for (const mesh::PlacedPoint& point :
       mesh::place_quadrature(mesh, mesh.cells[cell], cell::Rule::full))
    static_cast<void>(soil.permeability_at(point.position));
}

void refuse_impossible_flow(const domain::Domain& domain, const problem::Stage& stage,
                            const seepage::SteadyFlow& flow) {
  using Outcome = seepage::SteadyFlow::Outcome;
  if (flow.outcome != Outcome::no_head && flow.outcome != Outcome::runs_dry) return;
  const std::string place = position_text(
      mesh::centroid(domain.mesh, domain.mesh.cells[flow.faulty_cell]), domain.mesh.dimension);
  throw InputError(
      stage.where,
      flow.outcome == Outcome::no_head
          ? fmt::format("nothing sets the head in the soil around {}, and water has no way out of "
                        "it; give one of its faces a head, as in `flow: [{{group: NAME, head: "
                        "LEVEL}}]`",
                        place)
          : fmt::format("more water is drawn off near {} than can flow there; draw less, or give "
                        "the well a `head` in place of its `inflow`",
                        place));
}

}  // namespace

WaterBalance StageSeepage::balance() const {
  return {.inflow = -flow.outflow.cwiseMin(0).sum(), .outflow = flow.outflow.cwiseMax(0).sum()};
}

StageSeepage find_seepage(const domain::Domain& domain, const problem::Stage& stage,
                          const FaceFlows& open_faces) {
  constexpr double rounding_part_of_size = 1e-9;
  const double size = mesh::bounding_box(domain.mesh.nodes).diagonal().norm();
  StageSeepage found{
      stage.number, domain.cells_with_pores(stage), {}, rounding_part_of_size * size};
  if (found.cells.all().empty()) {
    throw InputError(stage.where,
                     "no water can seep, because all the materials here have `drainage: none`; "
                     "remove that key from the soil");
  }
  require_permeability(domain, stage, found.cells.all());
  found.flow = seepage::solve_steady_flow(flow_problem_of(domain, stage, found.cells, open_faces));
  refuse_impossible_flow(domain, stage, found.flow);
  if (!found.is_solved()) {
    found.cells.flags.assign(found.cells.flags.size(), false);
    found.flow.head = found.flow.outflow = found.flow.inflow =
        Vector::Zero(count(domain.mesh.nodes));
  }
  return found;
}

void require_permeability(const domain::Domain& domain, const problem::Stage& stage,
                          const std::vector<int>& cells) {
  for (const int cell : cells) {
    const problem::NamedMaterial& soil = domain.material_in(stage.number, cell);
    if (!soil.hydraulics.permeability.empty()) {
      try_permeability(domain.mesh, cell, soil.hydraulics);
      continue;
    }
    throw InputError(
        soil.where,
        fmt::format("water flows through this material in the stage '{}'; add its `permeability`, "
                    "or {}`drainage: none` if it is watertight",
                    stage.name,
                    stage.finds_seepage() ? "" : "`drainage: free` if it drains at once, or "));
  }
}

}  // namespace cosserat::model
