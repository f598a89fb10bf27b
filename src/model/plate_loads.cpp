#include "model/plate_loads.hpp"

namespace cosserat::model {

Vector plate_weights(const domain::Domain& domain, const elements::Solid& solid,
                     const problem::Stage& stage) {
  elements::LoadedFaces faces;
  for (const domain::Sheet& sheet : domain.sheets) {
    for (const domain::Sheet::Layer& plate : sheet.plates) {
      if (domain.active(stage).structures[plate.number])
        faces.items.push_back(
            {sheet.sides[0], sheet.cover, domain.problem.plate(plate.number).weight});
    }
  }
  return elements::load_on_faces(solid, faces, elements::Action::force, [&](const Vector3& /*at*/) {
    return stage.ground.acceleration(domain.problem.up);
  });
}

std::vector<std::pair<const problem::FlowCondition*, elements::LoadedFaces::Item>>
plates_in_free_water(const domain::Domain& domain, const problem::GroundConditions& ground,
                     const mesh::ActiveCells& active, const FlowBoundary& flow) {
  const std::set<int> pit = stated_dry_cells(domain, ground);
  std::vector<std::pair<const problem::FlowCondition*, elements::LoadedFaces::Item>> pressed;
  for (const domain::Sheet& sheet : domain.sheets) {
    if (sheet.sides_in(active) > 0 || !domain.is_sealed(sheet, active)) continue;
    for (const int side : {0, 1}) {
      const int cell = sheet.sides[side].cell;
      const auto pool = flow.pools.find(cell);
      if (pit.contains(cell)) continue;
      pressed.push_back({pool != flow.pools.end() ? pool->second.condition : nullptr,
                         {sheet.sides[0], sheet.cover, side == 0 ? -1.0 : 1.0}});
    }
  }
  return pressed;
}

}  // namespace cosserat::model
