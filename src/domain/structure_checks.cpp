#include "domain/structure_checks.hpp"

#include <fmt/core.h>

#include "core/append_new.hpp"
#include "mesh/nearest_point.hpp"

namespace cosserat::domain {
namespace {

/// A point may miss a structure by this part of the structure's size, which lets it choose a side
/// of an interface, and allows for rounded coordinates.
constexpr double slack_per_structure = 0.05;

bool lies_on(const Sheet& sheet, const problem::FieldOfStructure& request) {
  if (request.kind == problem::StructureKind::interface)
    return sheet.interface.number == request.structure;
  return std::ranges::count(sheet.plates, request.structure, &Sheet::Layer::number) > 0;
}

void check_structure_point(const Domain& domain, const problem::FieldOfStructure& request,
                           const Vector3& point, const Location& where) {
  mesh::Box box;
  double distance = HUGE_VAL;
  if (request.kind == problem::StructureKind::bar) {
    const problem::Bar& bar = domain.problem.bar(request.structure);
    box.extend(bar.head).extend(bar.tail);
    const double along = std::clamp((point - bar.head).dot(bar.direction()), 0.0, bar.length());
    distance = (point - bar.point_at(along)).norm();
  }
  for (const Sheet& sheet : domain.sheets) {
    if (!lies_on(sheet, request)) continue;
    const mesh::Cell& face = sheet.faces[0];
    box.extend(mesh::bounding_box(domain.mesh, face));
    distance = std::min(
        distance,
        mesh::nearest_point(face.shape, mesh::node_positions(domain.mesh.nodes, face), point)
            .offset.norm());
  }
  if (distance <= slack_per_structure * box.diagonal().norm()) return;
  const int dimension = domain.mesh.dimension;
  throw InputError(
      where, fmt::format("the point {} is {:.3g} away from this structure; choose one on it, "
                         "between {} and {}",
                         position_text(point, dimension), distance,
                         position_text(box.min(), dimension), position_text(box.max(), dimension)));
}

void check_soils_beside(Domain& domain, int number) {
  const problem::Interface& joint = domain.problem.interfaces[number];
  std::map<const problem::NamedMaterial*, int> soils;  // with a cell of each
  for (const problem::Stage& stage : domain.problem.stages) {
    for (const Sheet& sheet : domain.sheets) {
      if (sheet.interface.number != number || !sheet.is_joint_in(domain.active(stage))) continue;
      for (const mesh::Face& side : sheet.sides) {
        if (domain.active(stage).has(side.cell))
          soils.try_emplace(&domain.material_in(stage.number, side.cell), side.cell);
      }
    }
  }
  bool has_strength = soils.empty();
  for (const auto& [soil, cell] : soils) {
    if (!soil->recipe.is_plastic()) continue;
    has_strength = true;
    const Vector3 centre = mesh::centroid(domain.mesh, domain.mesh.cells[cell]);
    if (!soil->recipe.friction_angle_at(centre)) {
      throw InputError(joint.where,
                       fmt::format("`strength` is a part of the cohesion and friction beside it, "
                                   "and '{}' has neither; give `friction_angle` and `cohesion`",
                                   soil->name));
    }
    // Cam-Clay's angle is its residual one already.
    const MaterialTraits traits = soil->recipe.make(centre, 1).traits();
    if (!traits.may_soften || traits.needs_compression) continue;
    append_new(domain.warnings,
               fmt::format("{}: `strength` takes the first strength of '{}', and does not soften "
                           "with it. For a residual one, give `friction_angle` and `cohesion`",
                           joint.where.text(), soil->name));
  }
  if (has_strength) return;
  throw InputError(joint.where,
                   "`strength` is a part of that of the soil beside it, which is elastic; give "
                   "`friction_angle` and `cohesion`");
}

}  // namespace

void check_structure_points(const Domain& domain, Faults& faults) {
  for (const problem::HistoryEntry& entry : domain.problem.history) {
    const auto* request = std::get_if<problem::FieldOfStructure>(&entry.what);
    if (request == nullptr || !request->position) continue;
    const Vector3 point = *request->position;
    faults.attempt([&] { check_structure_point(domain, *request, point, entry.where); });
  }
}

void check_interface_soils(Domain& domain, Faults& faults) {
  for (int k = 0; k < count(domain.problem.interfaces); ++k) {
    if (domain.problem.interfaces[k].strength_ratio)
      faults.attempt([&] { check_soils_beside(domain, k); });
  }
}

bool has_reducible_contact(const Domain& domain, const problem::Stage& stage) {
  const mesh::ActiveCells& active = domain.active(stage);
  const auto is_weakened_joint = [&](const Sheet& sheet) {
    return sheet.is_joint_in(active) && domain.problem.interfaces[sheet.interface.number].reduces;
  };
  const auto is_weakened_bond = [&](const BarPath& path) {
    const std::optional<problem::Bond>& bond = domain.problem.bar(path.structure).bond;
    return active.structures[path.structure] && bond && bond->reduces;
  };
  return std::ranges::any_of(domain.sheets, is_weakened_joint) ||
         std::ranges::any_of(domain.bars, is_weakened_bond);
}

}  // namespace cosserat::domain
