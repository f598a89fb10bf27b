#include "model/plate_loads.hpp"

#include "model/flow_schedule.hpp"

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

elements::LoadedFaces plates_between_water_and_pit(const domain::Domain& domain,
                                                   const problem::GroundConditions& ground,
                                                   const mesh::ActiveCells& active) {
  const std::set<int> pit = stated_dry_cells(domain, ground);
  elements::LoadedFaces faces;
  for (const domain::Sheet& sheet : domain.sheets) {
    const bool is_dry_behind = pit.contains(sheet.sides[0].cell);
    if (sheet.sides_in(active) == 0 && domain.is_sealed(sheet, active) &&
        is_dry_behind != pit.contains(sheet.sides[1].cell))
      faces.items.push_back({sheet.sides[0], sheet.cover, is_dry_behind ? 1.0 : -1.0});
  }
  return faces;
}

}  // namespace cosserat::model
