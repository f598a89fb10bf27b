#include "model/flow_schedule.hpp"
#include "model/pools.hpp"

namespace cosserat::model {

std::vector<FlowPatch> patches_of(const FaceFlows& flows) {
  std::map<int, FlowPatch> by_order;
  for (const auto& [face, flow] : flows) {
    FlowPatch& patch = by_order[flow.order];
    patch.condition = flow.condition;
    patch.faces.push_back(face);
  }
  std::vector<FlowPatch> patches;
  patches.reserve(by_order.size());
  for (auto& [order, patch] : by_order) patches.push_back(std::move(patch));
  return patches;
}

std::set<int> stated_dry_cells(const domain::Domain& domain,
                               const problem::GroundConditions& ground) {
  std::set<int> pit;
  for (const problem::GroupName& name : ground.dry_groups) {
    const mesh::Group& group = domain.group(name);
    if (group.faces.empty()) pit.insert(group.cells.begin(), group.cells.end());
  }
  return pit;
}

std::set<mesh::Face> stated_dry_faces(const domain::Domain& domain,
                                      const problem::GroundConditions& ground,
                                      const mesh::ActiveCells& active) {
  const mesh::Mesh& mesh = domain.mesh;
  std::set<mesh::Face> dry;
  for (const problem::GroupName& name : ground.dry_groups) {
    for (const mesh::Face& face : active.part_of(mesh, domain.group(name)).faces) {
      if (active.is_outer(mesh, face)) dry.insert(face);
    }
  }
  const std::set<int> pit = stated_dry_cells(domain, ground);
  if (pit.empty()) return dry;
  for (const mesh::Face& face : active.outer_faces(mesh)) {
    if (pit.contains(mesh.neighbours[face.cell][face.facet])) dry.insert(face);
  }
  return dry;
}

FlowBoundary FlowSchedule::advance(const problem::Stage& stage) {
  using Kind = problem::FlowCondition::Kind;
  for (const problem::FlowCondition& condition : stage.flow) {
    const mesh::Group& group = domain_.group(condition.group);
    stated_.push_back(
        {{&condition, count(stated_)}, {domain_.mesh, group, false}, {domain_.mesh, group, true}});
  }
  const problem::GroundConditions& ground = stage.ground;
  FlowBoundary boundary;
  for (InForce& entry : stated_) {
    for (const mesh::Face& face : entry.faces.advance(domain_.active(stage)).faces) {
      boundary.open_faces.insert_or_assign(face, entry.flow);
      if (entry.flow.is(Kind::closed)) boundary.open_faces.erase(face);
    }
    const bool is_before_table =
        ground.water_table && entry.flow.condition->stage < ground.water_stage;
    const bool is_part_of_seepage =
        ground.has_seepage() && entry.flow.condition->stage <= ground.water_stage;
    for (const mesh::Face& face : entry.outer_faces.advance(domain_.active(stage)).faces) {
      if (entry.flow.is(Kind::head) && !is_before_table) {
        boundary.free_water.insert_or_assign(face, entry.flow);
      } else if (is_part_of_seepage) {
        boundary.free_water.erase(face);
      }
    }
  }
  std::erase_if(boundary.open_faces, [&](const auto& entry) {
    return domain_.is_sealed(entry.first, domain_.active(stage));
  });
  // Fill displaces free water, unless the seepage that is in force knows nothing of that fill.
  std::erase_if(boundary.free_water, [&](const auto& entry) {
    return !domain_.active(stage).is_outer(domain_.mesh, entry.first) &&
           !(ground.has_seepage() &&
             domain_.active_cells[ground.water_stage].is_outer(domain_.mesh, entry.first));
  });
  if (domain_.sheets.empty()) return boundary;

  // That water also presses on the watertight plates that it stands against.
  const mesh::ActiveCells& active = domain_.active(stage);
  boundary.pools = find_pools(domain_, stage, boundary.free_water);
  for (const domain::Sheet& sheet : domain_.sheets) {
    if (!sheet.has_plate_in(active) || !domain_.is_sealed(sheet, active)) continue;
    for (const int side : {0, 1}) {
      const auto pool = boundary.pools.find(sheet.sides[1 - side].cell);
      if (pool != boundary.pools.end() && active.has(sheet.sides[side].cell))
        boundary.free_water.try_emplace(sheet.sides[side], pool->second);
    }
  }
  return boundary;
}

}  // namespace cosserat::model
