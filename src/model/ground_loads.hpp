#pragma once

#include "elements/loads.hpp"
#include "model/conditions.hpp"

namespace cosserat::model {

/// The outer faces that are held or stated to be dry, in order.
std::vector<mesh::Face> faces_without_free_water(const domain::Domain& domain,
                                                 const fem::DofMap& dofs,
                                                 const problem::GroundConditions& ground,
                                                 const mesh::ActiveCells& active,
                                                 const BoundaryConditions& boundary);

/// The forces of gravity, earthquake and water on the skeleton of the soil that a stage has, for
/// any water table.
class GroundLoads {
 public:
  /// On the `active` cells, with the stage's materials and ground conditions. The soil is also
  /// saturated wherever it was in one of the `soaking_stages`.
  GroundLoads(const domain::Domain& domain, const elements::Solid& solid,
              const Groundwater& groundwater, const problem::Stage& stage,
              const mesh::ActiveCells& active, const BoundaryConditions& boundary,
              std::vector<int> soaking_stages);

  /// With `pushes`, the forces include the sideways push of a table that slopes. That of a level
  /// table is only the error of interpolation, but a table that starts to tilt must not jump by it.
  [[nodiscard]] Vector under(const std::optional<problem::WaterTable>& water, bool pushes) const;

  /// Whether two of one problem give the same forces.
  bool operator==(const GroundLoads&) const = default;

 private:
  [[nodiscard]] Vector weight_under(const std::optional<problem::WaterTable>& water) const;
  [[nodiscard]] Vector of_seepage() const;
  [[nodiscard]] Vector of_free_water() const;
  [[nodiscard]] Vector of_undrained_pores(const std::optional<problem::WaterTable>& water) const;
  /// Per unit of volume, what a cell weighs more when it is saturated.
  [[nodiscard]] Vector3 added_weight(int cell, const Vector3& position) const;

  const domain::Domain* domain_;
  const Groundwater* groundwater_;
  const StageSeepage* seepage_;
  const elements::Solid* solid_;
  const std::vector<int>* material_of_cell_;
  Vector3 acceleration_;  // in multiples of gravity
  std::vector<int> cells_;
  std::vector<int> cells_with_pores_;    // that the steady water can reach
  elements::LoadedFaces pulled_faces_;   // of those, with no water of that pressure beyond them
  elements::LoadedFaces pressed_faces_;  // of the other cells, under the table's free water
  /// The faces under the free water that each head sets.
  std::vector<std::pair<const problem::FlowCondition*, elements::LoadedFaces>> free_water_;
  std::vector<int> soaking_stages_;
};

/// Those at the stage's end.
Vector ground_loads(const domain::Domain& domain, const elements::Solid& solid,
                    const Groundwater& groundwater, const problem::Stage& stage,
                    const BoundaryConditions& boundary);

}  // namespace cosserat::model
