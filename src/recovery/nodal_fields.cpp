#include "recovery/nodal_fields.hpp"

#include "core/containers.hpp"
#include "platform/ranks.hpp"
#include "recovery/probe.hpp"
#include "recovery/structure_results.hpp"
#include "recovery/water_fields.hpp"

namespace cosserat::recovery {
namespace {

using PointFields = decltype(results::Snapshot::fields);

/// The sum at each point of what this rank's cells extrapolate to it.
PointFields sum_own_cells(const results::ResultMesh& mesh, const elements::Solid& solid) {
  FieldCache fields(solid, mesh.state_variables);
  fields.fill();
  std::map<std::pair<cell::Shape, cell::Rule>, Eigen::MatrixXd> extrapolations;
  std::vector<const Eigen::MatrixXd*> weights_of_cell(solid.mesh().cells.size());
  for (const int cell : solid.own_cells()) {
    const cell::Shape shape = solid.mesh().cells[cell].shape;
    Eigen::MatrixXd& weights = extrapolations[{shape, solid.rule(cell)}];
    if (weights.size() == 0) weights = cell::extrapolation_to_nodes(shape, solid.rule(cell));
    weights_of_cell[cell] = &weights;
  }

  PointFields sums(problem::field::total + count(mesh.state_variables), count(mesh.points));
#pragma omp parallel for schedule(static) if (mesh.points.size() > 500)
  for (int point = 0; point < count(mesh.points); ++point) {
    auto sum = sums.col(point);
    sum.setZero();
    for (const auto [cell, node] : mesh.places_of_point[point]) {
      if (!solid.owns(cell)) continue;
      const FieldCache::CellValues& values = fields.of(cell);
      for (int k = 0; k < values.cols(); ++k)
        sum += (*weights_of_cell[cell])(k, node) * values.col(k);
    }
  }
  return sums;
}

void add_other_ranks(const results::ResultMesh& mesh, PointFields& sums) {
  PointFields shared = PointFields::Zero(sums.rows(), count(mesh.border));
  for (int k = 0; k < count(mesh.border); ++k) {
    if (mesh.border[k] != none) shared.col(k) = sums.col(mesh.border[k]);
  }
  ranks::sum(shared);
  for (int k = 0; k < count(mesh.border); ++k) {
    if (mesh.border[k] != none) sums.col(mesh.border[k]) = shared.col(k);
  }
}

}  // namespace

Eigen::Matrix3Xd field_at_points(const results::ResultMesh& mesh, const fem::DofMap& dofs,
                                 const Vector& values, const Field& field) {
  Eigen::Matrix3Xd at_points(3, count(mesh.points));
  for (int point = 0; point < count(mesh.points); ++point) {
    for (int axis = 0; axis < 3; ++axis)
      at_points(axis, point) = dofs.value(values, mesh.node_of_point[point], {&field, axis});
  }
  return at_points;
}

results::Snapshot take_snapshot(const results::ResultMesh& mesh, const model::Model& model) {
  const elements::Solid& solid = model.solid;
  results::Snapshot snapshot;
  for (const fem::FieldLayout& layout : model.dofs.fields()) {
    const Field& field = *layout.field;
    if (&field == &excess_field || &field == &axial_field) continue;
    const Eigen::Matrix3Xd values =
        field_at_points(mesh, model.dofs, model.assembly.solution(), field);
    snapshot.nodal_fields.push_back({field.name, values.topRows(field.is_scalar() ? 1 : 3)});
  }
  snapshot.fields = sum_own_cells(mesh, solid);
  add_other_ranks(mesh, snapshot.fields);
#pragma omp parallel for schedule(static) if (mesh.points.size() > 500)
  for (int point = 0; point < count(mesh.points); ++point) {
    auto mean = snapshot.fields.col(point);
    mean *= 1.0 / count(mesh.places_of_point[point]);
    const int cell = mesh.places_of_point[point].front().cell;
    const bool varies = model.material(cell).recipe.variation.has_value();
    for (int k = problem::field::p; k < mean.size(); ++k)
      mean[k] =
          results::within_range(k, solid.material(cell), mesh.state_variables, mean[k], varies);
  }

  snapshot.water_fields = water_fields_at_points(mesh, model);
  snapshot.structures = structure_parts(model);
  return snapshot;
}

}  // namespace cosserat::recovery
