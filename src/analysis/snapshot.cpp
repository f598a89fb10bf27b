#include "analysis/snapshot.hpp"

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

ResultMesh::ResultMesh(const Model& model)
    : has_cam_clay(model.body.has_material(
          [](const Material& material) { return material.preconsolidation({}).has_value(); })) {
  const Mesh& mesh = model.problem.mesh;
  const auto add_point = [&](int node) {
    points.push_back(mesh.nodes[node]);
    node_of_point.push_back(node);
    places_of_point.emplace_back();
    return count(points) - 1;
  };
  const std::vector<bool> present = model.body.active().node_flags(mesh);
  std::vector<int> first_point(mesh.nodes.size(), none);
  for (int node = 0; node < count(mesh.nodes); ++node) {
    if (present[node]) first_point[node] = add_point(node);
  }

  std::vector<int> first_material(mesh.nodes.size(), none);
  std::map<std::pair<int, int>, int> copies;
  for (const int index : model.body.active().all()) {
    const int material = material_of_cell.emplace_back(model.problem.material_of_cell[index]);
    Cell& cell = cells.emplace_back(mesh.cells[index]);
    for (int k = 0; k < cell.reference().node_count; ++k) {
      const int node = cell.node_slots[k];
      if (first_material[node] == none) first_material[node] = material;
      const bool is_copy = first_material[node] != material;
      if (is_copy && !copies.contains({node, material})) copies[{node, material}] = add_point(node);
      cell.node_slots[k] = is_copy ? copies[{node, material}] : first_point[node];
      places_of_point[cell.node_slots[k]].push_back({index, k});
    }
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

Snapshot take_snapshot(const ResultMesh& mesh, const Model& model) {
  const Body& body = model.body;
  FieldCache fields(body);
  fields.fill();
  Snapshot snapshot;
  snapshot.motions = motions_at_points(mesh, body.unknowns(), body.motion());
  snapshot.fields.resize(field::total, count(mesh.points));

  std::map<std::pair<Shape, Rule>, Eigen::MatrixXd> extrapolations;
  std::vector<const Eigen::MatrixXd*> weights_of_cell;
  for (int index = 0; index < count(body.mesh().cells); ++index) {
    const Shape shape = body.mesh().cells[index].shape;
    Eigen::MatrixXd& weights = extrapolations[{shape, body.rule(index)}];
    if (weights.size() == 0) weights = extrapolation_to_nodes(shape, body.rule(index));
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

  if (model.problem.stages.back().water_table) {
    snapshot.pore_pressure.resize(count(mesh.points));
    for (int point = 0; point < count(mesh.points); ++point)
      snapshot.pore_pressure[point] = model.pore_pressure(mesh.points[point]);
  }
  return snapshot;
}

}  // namespace cosserat
