// The pore pressure acts on the skeleton as its gradient inside, and as a pull on the outer faces.
// Free water cancels that pull exactly, so it stays only on the faces that have none.

#include "model/ground_loads.hpp"

#include "core/containers.hpp"
#include "elements/loads.hpp"
#include "mesh/geometry.hpp"
#include "model/bearers.hpp"
#include "model/plate_loads.hpp"

namespace cosserat::model {
namespace {

bool has_held_normal(const fem::DofMap& dofs, const mesh::Cell& face,
                     const fem::Constraints& constraints) {
  Vector3 leaning = Vector3::Zero();
  for (const mesh::PlacedPoint& point :
       mesh::place_quadrature(dofs.mesh(), face, cell::Rule::accurate))
    leaning = leaning.cwiseMax(point.normal.cwiseAbs());
  for (const int node : face.nodes()) {
    for (int axis = 0; axis < dofs.mesh().dimension; ++axis) {
      if (leaning[axis] > 1e-6 &&
          !constraints.is_restrained(dofs.at(node, displacement_along(axis))))
        return false;
    }
  }
  return true;
}

}  // namespace

std::vector<mesh::Face> faces_without_free_water(const domain::Domain& domain,
                                                 const fem::DofMap& dofs,
                                                 const problem::GroundConditions& ground,
                                                 const mesh::ActiveCells& active,
                                                 const BoundaryConditions& boundary) {
  const mesh::Mesh& mesh = domain.mesh;
  std::set<mesh::Face> dry = stated_dry_faces(domain, ground, active);
  dry.insert(boundary.sliding_faces.begin(), boundary.sliding_faces.end());
  dry.insert(boundary.periodic_faces.begin(), boundary.periodic_faces.end());
  std::vector<mesh::Face> faces = active.outer_faces(mesh);
  std::erase_if(faces, [&](const mesh::Face& face) {
    return !dry.contains(face) &&
           !has_held_normal(dofs, bearer_of(domain, active, face), boundary.constraints);
  });
  return faces;
}

GroundLoads::GroundLoads(const domain::Domain& domain, const elements::Solid& solid,
                         const Groundwater& groundwater, const problem::Stage& stage,
                         const mesh::ActiveCells& active, const BoundaryConditions& boundary,
                         std::vector<int> soaking_stages)
    : domain_(&domain),
      groundwater_(&groundwater),
      seepage_(groundwater[stage.number].seepage.get()),
      solid_(&solid),
      material_of_cell_(&domain.materials_in(stage.number)),
      acceleration_(stage.ground.acceleration(domain.problem.up)),
      cells_(active.all()),
      soaking_stages_(std::move(soaking_stages)) {
  const mesh::Mesh& mesh = domain.mesh;
  mesh::ActiveCells pores = domain.cells_with_pores(stage);
  for (const int cell : pores.all())
    pores.flags[cell] = active.has(cell) && (seepage_ == nullptr || seepage_->cells.has(cell));
  cells_with_pores_ = pores.all();

  const std::vector<mesh::Face> dry =
      faces_without_free_water(domain, solid.dofs(), stage.ground, active, boundary);
  const auto is_dry = [&](const mesh::Face& face) {
    return std::binary_search(dry.begin(), dry.end(), face);
  };
  FaceFlows heads = groundwater[stage.number].free_water;
  // Seepage has free water only where a head puts it, or in a pit that is dug after it.
  const auto has_steady_water = [&](const mesh::Face& face) {
    return !is_dry(face) && !heads.contains(face) &&
           (seepage_ == nullptr || !domain.active_cells[seepage_->stage].is_outer(mesh, face));
  };
  std::vector<mesh::Face> pulled = pores.outer_faces(mesh);
  std::erase_if(pulled, [&](const mesh::Face& face) {
    return active.is_outer(mesh, face) && has_steady_water(face);
  });
  // Seepage can leave a different pressure on each side of a cut.
  for (const domain::Sheet& sheet : domain.sheets) {
    if (seepage_ != nullptr && sheet.sides_in(pores) == 2)
      pulled.insert(pulled.end(), sheet.sides.begin(), sheet.sides.end());
  }
  pulled_faces_ = with_bearers_of_water(domain, active, pores, pulled);

  std::vector<mesh::Face> pressed = active.outer_faces(mesh);
  std::erase_if(pressed, [&](const mesh::Face& face) {
    return pores.has(face.cell) || !has_steady_water(face);
  });
  pressed_faces_ = with_bearers(domain, active, pressed);

  std::ranges::copy(flooded_joints(domain, active, pores).items,
                    std::back_inserter(pressed_faces_.items));

  std::erase_if(heads, [&](const auto& entry) {
    return !active.has(entry.first.cell) || is_dry(entry.first);
  });
  for (const auto& [head, faces] : patches_of(heads))
    free_water_.emplace_back(head, with_bearers(domain, active, faces));
  for (const auto& [head, item] :
       plates_in_free_water(domain, stage.ground, active, groundwater[stage.number])) {
    const auto patch =
        std::ranges::find(free_water_, head, [](const auto& own) { return own.first; });
    (patch != free_water_.end() ? patch->second : pressed_faces_).items.push_back(item);
  }
}

Vector GroundLoads::under(const std::optional<problem::WaterTable>& water, bool pushes) const {
  Vector load = weight_under(water);
  if (!free_water_.empty()) load += of_free_water();
  if (!soaking_stages_.empty()) load += of_undrained_pores(water);
  if (!water) return seepage_ != nullptr ? Vector(load + of_seepage()) : load;

  const ScalarFunction depth = [&](const Vector3& at) { return water->depth(at); };
  const ScalarFunction pressure = [&](const Vector3& at) { return water->pressure(at); };
  if (pushes) load += elements::push_along_x(*solid_, cells_with_pores_, pressure);
  if (!pressed_faces_.items.empty())
    load += elements::pressure_on_faces(*solid_, pressed_faces_, pressure, depth);
  return load - elements::pressure_on_faces(*solid_, pulled_faces_, pressure, depth);
}

Vector GroundLoads::weight_under(const std::optional<problem::WaterTable>& water) const {
  const ScalarFunction depth =
      water ? [&](const Vector3& at) { return water->depth(at); } : ScalarFunction();
  const Vector3 up = Vector3::Unit(domain_->problem.up);
  std::vector<std::vector<int>> cells(domain_->problem.materials.size());
  for (const int cell : cells_) cells[(*material_of_cell_)[cell]].push_back(cell);
  Vector load = Vector::Zero(solid_->dofs().size());
  for (int k = 0; k < count(cells); ++k) {
    const problem::NamedMaterial& soil = domain_->problem.materials[k];
    const auto intensity = [&](const Vector3& at) -> Vector3 {
      if (!water || water->depth(at) <= 0 || !soil.hydraulics.has_pores())
        return soil.unit_weight.at(at) * acceleration_;
      return soil.saturated_unit_weight.at(at) * acceleration_ + water->unit_weight * up;
    };
    load += elements::load_on_cells(*solid_, cells[k], elements::Action::force, intensity, depth);
  }
  return load;
}

Vector3 GroundLoads::added_weight(int cell, const Vector3& position) const {
  const problem::NamedMaterial& soil = domain_->problem.materials[(*material_of_cell_)[cell]];
  return (soil.saturated_unit_weight.at(position) - soil.unit_weight.at(position)) * acceleration_;
}

Vector GroundLoads::of_seepage() const {
  const Vector pressure =
      domain_->problem.water.unit_weight.value() * groundwater_->depths(seepage_->stage);
  const auto intensity = [&](int cell, const Vector3& at, const Vector3& gradient) -> Vector3 {
    return added_weight(cell, at) - gradient;
  };
  return elements::load_on_wet_cells(*solid_, cells_with_pores_, pressure, intensity) -
         elements::pressure_on_wet_faces(*solid_, pulled_faces_, pressure);
}

Vector GroundLoads::of_free_water() const {
  Vector load = Vector::Zero(solid_->dofs().size());
  for (const auto& patch : free_water_) {
    const ScalarFunction depth = [&](const Vector3& at) {
      return patch.first->value(at) - at[domain_->problem.up];
    };
    const ScalarFunction pressure = [&](const Vector3& at) {
      return domain_->problem.water.unit_weight.value() * std::max(0.0, depth(at));
    };
    load += elements::pressure_on_faces(*solid_, patch.second, pressure, depth);
  }
  return load;
}

// The weight of the water that has had no time to leave the soil above the present level.
Vector GroundLoads::of_undrained_pores(const std::optional<problem::WaterTable>& water) const {
  const std::vector<Vector3>& nodes = domain_->mesh.nodes;
  Vector now = seepage_ != nullptr ? groundwater_->depths(seepage_->stage) : Vector(count(nodes));
  for (int node = 0; water && node < count(nodes); ++node) now[node] = water->depth(nodes[node]);
  Vector ever = now;
  for (const int stage : soaking_stages_) ever = ever.cwiseMax(groundwater_->depths(stage));
  std::vector<int> cells = cells_with_pores_;
  std::erase_if(cells, [&](int cell) {
    return domain_->problem.materials[(*material_of_cell_)[cell]].hydraulics.drainage ==
           problem::Drainage::free;
  });
  const auto weight_below = [&](const Vector& depths) {
    return elements::load_on_wet_cells(*solid_, cells, depths,
                                       [&](int cell, const Vector3& at, const Vector3& /*slope*/) {
                                         return added_weight(cell, at);
                                       });
  };
  return ever == now ? Vector::Zero(solid_->dofs().size())
                     : Vector(weight_below(ever) - weight_below(now));
}

Vector ground_loads(const domain::Domain& domain, const elements::Solid& solid,
                    const Groundwater& groundwater, const problem::Stage& stage,
                    const BoundaryConditions& boundary) {
  const problem::GroundConditions& ground = stage.ground;
  const StageWater& own = groundwater[stage.number];
  if (!ground.has_water() && own.free_water.empty() && !ground.has_gravity &&
      ground.seismic.isZero(0))
    return Vector::Zero(solid.dofs().size());
  return GroundLoads(domain, solid, groundwater, stage, domain.active(stage), boundary,
                     own.soaking_stages)
      .under(ground.water_table, ground.water_table && !ground.water_table->is_level());
}

}  // namespace cosserat::model
