#include "model/load_schedule.hpp"

#include <fmt/core.h>

#include "elements/loads.hpp"
#include "model/bearers.hpp"

namespace cosserat::model {

Vector LoadSchedule::load_vector(const LoadsInForce::Entry& entry, const mesh::ActiveCells& active,
                                 const mesh::Group& part) const {
  const problem::Load& load = *entry.load;
  const auto action = [&](problem::LoadKind couple) {
    return load.kind == couple ? elements::Action::couple : elements::Action::force;
  };
  switch (load.kind) {
    case problem::LoadKind::pressure:
      return elements::pressure_on_faces(solid_, with_bearers(domain_, active, entry.faces),
                                         [&](const Vector3& at) { return load.value(at).x(); });
    case problem::LoadKind::traction:
    case problem::LoadKind::surface_couple:
      return elements::load_on_faces(
          solid_, with_bearers(domain_, active, entry.faces, entry.has_side ? 1 : 0.5),
          action(problem::LoadKind::surface_couple), load.value);
    case problem::LoadKind::body_force:
    case problem::LoadKind::body_couple:
      return elements::load_on_cells(solid_, part.cells, action(problem::LoadKind::body_couple),
                                     load.value);
    case problem::LoadKind::force:
    case problem::LoadKind::moment:
      break;
  }
  Vector sum = Vector::Zero(solid_.dofs().size());
  for (const auto& [share, nodes] : in_force_.loaded_nodes(load, active, part))
    sum += share *
           elements::load_on_nodes(solid_, nodes, action(problem::LoadKind::moment), load.value);
  return sum;
}

Vector LoadSchedule::advance(const problem::Stage& stage, std::vector<std::string>& warnings) {
  in_force_.pass_to(stage);
  Vector sum = Vector::Zero(solid_.dofs().size());
  for (const auto& [key, entry] : in_force_.entries()) {
    const problem::Load& load = *entry.load;
    const mesh::Group& part = entry.region.part();
    const Vector forces = load_vector(entry, domain_.active(stage), part);
    sum += forces;
    const bool is_new =
        std::ranges::any_of(stage.loads, [&](const problem::Load& own) { return &own == &load; });
    if (is_new && part.nodes.empty() && part.cells.empty() && forces.isZero(0)) {
      warnings.push_back(
          fmt::format("{}: this loads nothing in the stage '{}', where the group '{}' is dug out, "
                      "not yet placed or not yet laid bare",
                      load.where.text(), stage.name, key.first));
    }
  }
  return sum;
}

}  // namespace cosserat::model
