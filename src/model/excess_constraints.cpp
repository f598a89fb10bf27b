#include "model/excess_constraints.hpp"
#include "core/disjoint_sets.hpp"
#include "domain/seams.hpp"

namespace cosserat::model {

void hold_excess(const domain::Domain& domain, const Groundwater& groundwater,
                 const problem::Stage& stage, ConstraintList& list) {
  const fem::DofMap& dofs = list.dofs();
  if (!problem::is_coupled(stage.regime())) {
    for (const int dof : dofs.dofs_of(excess_field)) list.hold(dof);
    return;
  }
  const mesh::Mesh& mesh = domain.mesh;
  const StageWater& water = groundwater[stage.number];
  const std::vector<bool> is_wet = water.wet.node_flags(mesh);
  for (int node = 0; node < count(mesh.nodes); ++node) {
    if (const int dof = dofs.at(node, excess_pressure); dof != none && !is_wet[node])
      list.hold(dof);
  }
  if (stage.consolidation() == nullptr) return;

  const auto drain = [&](const mesh::Cell& part) {
    for (const int node : part.corners()) list.hold(dofs.at(node, excess_pressure));
  };
  for (const int cell : domain.cells_with_pores(stage).all()) {
    if (!water.wet.has(cell)) drain(mesh.cells[cell]);
  }
  for (const auto& [face, flow] : water.open_faces) {
    if (!flow.is(problem::FlowCondition::Kind::inflow)) drain(mesh.face(face));
  }
  for (const auto& [node, excess] : groundwater.excess_at_heads(stage.number)) {
    if (is_wet[node]) list.hold(dofs.at(node, excess_pressure), excess);
  }
}

void match_excess(const domain::Domain& domain, const Groundwater& groundwater,
                  const problem::Stage& stage, ConstraintList& list) {
  if (domain.sheets.empty() || !problem::is_coupled(stage.regime())) return;
  // Soil that is drained takes water only while time passes.
  const mesh::ActiveCells cells = stage.consolidation() != nullptr ? domain.cells_with_pores(stage)
                                                                   : groundwater[stage.number].wet;
  const std::vector<int> held = list.held_dofs();
  std::map<int, std::vector<int>> sharing;
  DisjointSets joined(list.dofs().node_count());
  const std::vector<domain::NodePair> seams = domain::water_seams(domain, cells);
  for (const auto [from, to] : seams) joined.join(to, from);
  for (const auto [from, to] : seams) {
    for (const int node : {from, to}) {
      if (const int dof = list.dofs().at(node, excess_pressure); dof != none)
        sharing[joined.root(from)].push_back(dof);
    }
  }
  const auto is_held = [&](int dof) { return std::ranges::binary_search(held, dof); };
  for (auto& [root, dofs] : sharing) {
    sort_unique(dofs);
    const auto drain = std::ranges::find_if(dofs, is_held);
    const int master = drain != dofs.end() ? *drain : dofs.front();
    for (const int dof : dofs) {
      if (dof != master && !is_held(dof))
        list.add({fem::LinearConstraint::Kind::match, {{dof, 1}, {master, -1}}},
                 domain.problem.statements.structures.where);
    }
  }
}

}  // namespace cosserat::model
