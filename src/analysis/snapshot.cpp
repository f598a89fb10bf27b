#include "analysis/snapshot.hpp"

#include <numeric>

#include "core/containers.hpp"

namespace cosserat {
namespace {

/// (Gauss point, node)
Eigen::MatrixXd extrapolation_to_nodes(Shape shape, Rule rule) {
  const ReferenceCell& reference = reference_cell(shape);
  Eigen::MatrixXd weights(count(quadrature(shape, rule)), reference.node_count);
  for (int k = 0; k < reference.node_count; ++k) {
    weights.col(k) = extrapolation_weights(shape, rule, reference.nodes[k]);
  }
  return weights;
}

}  // namespace

ResultMesh::ResultMesh(const Problem& problem)
    : points(problem.mesh.nodes),
      node_of_point(points.size()),
      cells(problem.mesh.cells),
      material_of_cell(problem.material_of_cell),
      has_cam_clay(std::ranges::any_of(problem.materials, [](const NamedMaterial& entry) {
        return entry.material.preconsolidation({}).has_value();
      })) {
  std::iota(node_of_point.begin(), node_of_point.end(), 0);
  std::vector<int> first_material(points.size(), none);
  std::map<std::pair<int, int>, int> copies;
  for (int index = 0; index < count(cells); ++index) {
    const int material = material_of_cell[index];
    for (int& node : cells[index].node_slots) {
      if (node == none) continue;
      if (first_material[node] == none) first_material[node] = material;
      if (first_material[node] == material) continue;
      const auto [copy, is_new] = copies.try_emplace({node, material}, count(points));
      if (is_new) {
        points.push_back(problem.mesh.nodes[node]);
        node_of_point.push_back(node);
      }
      node = copy->second;
    }
  }
  places_of_point.resize(points.size());
  for (int index = 0; index < count(cells); ++index) {
    for (int k = 0; k < count(cells[index].nodes()); ++k)
      places_of_point[cells[index].node_slots[k]].push_back({index, k});
  }
}

PointMotions motions_at_points(const ResultMesh& mesh, const Unknowns& unknowns,
                               const Vector& motion) {
  PointMotions motions(motion_count, count(mesh.points));
  for (int point = 0; point < count(mesh.points); ++point) {
    for (int k = 0; k < motion_count; ++k)
      motions(k, point) = unknowns.value(motion, mesh.node_of_point[point], k);
  }
  return motions;
}

Snapshot take_snapshot(const ResultMesh& mesh, FieldCache& fields) {
  const Body& body = fields.body();
  fields.fill();
  Snapshot snapshot;
  snapshot.motions = motions_at_points(mesh, body.unknowns(), body.motion());
  snapshot.fields.resize(field::total, count(mesh.points));

  std::map<std::pair<Shape, Rule>, Eigen::MatrixXd> extrapolations;
  std::vector<const Eigen::MatrixXd*> weights_of_cell;
  for (int index = 0; index < count(mesh.cells); ++index) {
    Eigen::MatrixXd& weights = extrapolations[{mesh.cells[index].shape, body.rule(index)}];
    if (weights.size() == 0)
      weights = extrapolation_to_nodes(mesh.cells[index].shape, body.rule(index));
    weights_of_cell.push_back(&weights);
  }

#pragma omp parallel for schedule(static) if (mesh.points.size() > 500)
  for (int point = 0; point < count(mesh.points); ++point) {
    FieldValues sum = FieldValues::Zero();
    for (const auto [cell, node] : mesh.places_of_point[point]) {
      const FieldCache::CellValues& values = fields.of(cell);
      for (int k = 0; k < values.cols(); ++k)
        sum += (*weights_of_cell[cell])(k, node) * values.col(k);
    }
    sum *= 1.0 / count(mesh.places_of_point[point]);
    const Material& material = body.material(mesh.places_of_point[point].front().cell);
    for (int k = field::p; k < field::total; ++k) sum[k] = within_range(k, material, sum[k]);
    snapshot.fields.col(point) = sum;
  }
  return snapshot;
}

}  // namespace cosserat
