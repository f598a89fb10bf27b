#include "elements/loads.hpp"

#include "cell/split_quadrature.hpp"
#include "mesh/geometry.hpp"

namespace cosserat::elements {
namespace {

void add_at_node(const fem::DofMap& dofs, int node, Action action, const Vector3& load,
                 Vector& forces) {
  for (int axis = 0; axis < 3; ++axis) {
    const int dof =
        dofs.at(node, action == Action::couple ? rotation_about(axis) : displacement_along(axis));
    if (dof != none) forces[dof] += load[axis];
  }
}

/// A level that is no further than this part of its range on one side does not change sign.
constexpr double least_crossing = 1e-10;

/// Empty unless `level` changes sign in the cell or face.
std::vector<cell::QuadraturePoint> rule_across(const mesh::Mesh& mesh, const mesh::Cell& part,
                                               const ScalarFunction& level) {
  if (!level) return {};
  double least = 0;
  double greatest = 0;
  for (const int node : part.nodes()) {
    least = std::min(least, level(mesh.nodes[node]));
    greatest = std::max(greatest, level(mesh.nodes[node]));
  }
  if (std::min(-least, greatest) <= least_crossing * (greatest - least)) return {};
  const cell::NodalVectors positions = mesh::node_positions(mesh.nodes, part);
  return cell::split_quadrature(part.shape, [&](const Vector3& local) {
    return level(
        positions.transpose().lazyProduct(cell::quadratic_functions(part.shape, local).values));
  });
}

template <class Intensity>
void integrate_by(const std::vector<cell::QuadraturePoint>& points, const Solid& solid,
                  const mesh::Cell& part, Action action, const Intensity& intensity,
                  Vector& forces) {
  // Only a plate has rotations on its edges.
  const bool is_linear =
      action == Action::couple && solid.dofs().at(part.nodes().back(), rotation_about(2)) == none;
  for (const mesh::PlacedPoint& point : mesh::place_points(solid.mesh(), part, points)) {
    const Vector3 load = point.extent * intensity(point);
    const cell::NodalValues& shares =
        (is_linear ? point.reference->linear : point.reference->quadratic).values;
    for (int k = 0; k < shares.size(); ++k) {
      add_at_node(solid.dofs(), part.node_slots[k], action, shares[k] * load, forces);
    }
  }
}

template <class Intensity>
void integrate(const Solid& solid, const mesh::Cell& part, cell::Rule rule,
               const ScalarFunction& level, Action action, const Intensity& intensity,
               Vector& forces) {
  const std::vector<cell::QuadraturePoint> split = rule_across(solid.mesh(), part, level);
  integrate_by(split.empty() ? cell::quadrature(part.shape, rule) : split, solid, part, action,
               intensity, forces);
}

/// Over the part where a field with these values at its nodes is positive.
template <class Intensity>
void integrate_where_positive(const Solid& solid, const mesh::Cell& part, cell::Rule rule,
                              const cell::NodalValues& values, const Intensity& intensity,
                              Vector& forces) {
  const double least = values.minCoeff();
  const double greatest = values.maxCoeff();
  if (greatest <= least_crossing * (greatest - least)) return;
  const auto where_positive = [&](const mesh::PlacedPoint& point) -> Vector3 {
    if (point.reference->quadratic.values.dot(values) <= 0) return Vector3::Zero();
    return intensity(point, values);
  };
  const auto level = [&](const Vector3& local) {
    return cell::quadratic_functions(part.shape, local).values.dot(values);
  };
  const bool is_cut = -least > least_crossing * (greatest - least);
  integrate_by(
      is_cut ? cell::split_quadrature(part.shape, level) : cell::quadrature(part.shape, rule),
      solid, part, Action::force, where_positive, forces);
}

template <class Intensity>
Vector integrate_faces(const Solid& solid, const LoadedFaces& faces, const ScalarFunction& level,
                       Action action, const Intensity& intensity) {
  Vector forces = Vector::Zero(solid.dofs().size());
  for (const LoadedFaces::Item& item : faces.items) {
    const auto share = [&](const mesh::PlacedPoint& point) -> Vector3 {
      return item.share * intensity(point);
    };
    integrate(solid, item.bearer.value_or(solid.mesh().face(item.face)), cell::Rule::accurate,
              level, action, share, forces);
  }
  return forces;
}

}  // namespace

Vector load_on_cells(const Solid& solid, const std::vector<int>& cells, Action action,
                     const VectorFunction& intensity, const ScalarFunction& level) {
  const auto at = [&](const mesh::PlacedPoint& point) { return intensity(point.position); };
  Vector forces = Vector::Zero(solid.dofs().size());
  // By the rule of the stresses, so that a couple and the skew stress it causes cancel exactly.
  for (const int cell : cells) {
    integrate(solid, solid.mesh().cells[cell], solid.rule(cell), level, action, at, forces);
  }
  return forces;
}

Vector load_on_wet_cells(const Solid& solid, const std::vector<int>& cells, const Vector& pressure,
                         const WetIntensity& intensity) {
  Vector forces = Vector::Zero(solid.dofs().size());
  for (const int index : cells) {
    const mesh::Cell& cell = solid.mesh().cells[index];
    const auto at = [&](const mesh::PlacedPoint& point, const cell::NodalValues& values) {
      return intensity(index, point.position,
                       mesh::gradient_at(solid.mesh(), cell, point.reference->quadratic, values));
    };
    integrate_where_positive(solid, cell, solid.rule(index), mesh::node_values(pressure, cell), at,
                             forces);
  }
  return forces;
}

Vector pressure_on_wet_faces(const Solid& solid, const LoadedFaces& faces, const Vector& pressure) {
  const auto push = [](const mesh::PlacedPoint& point, const cell::NodalValues& values) -> Vector3 {
    return -point.reference->quadratic.values.dot(values) * point.normal;
  };
  Vector forces = Vector::Zero(solid.dofs().size());
  for (const auto& [face, bearer, share] : faces.items) {
    const mesh::Cell own = solid.mesh().face(face);
    integrate_where_positive(solid, bearer.value_or(own), cell::Rule::accurate,
                             share * mesh::node_values(pressure, own), push, forces);
  }
  return forces;
}

Vector push_along_x(const Solid& solid, const std::vector<int>& cells,
                    const ScalarFunction& pressure) {
  Vector forces = Vector::Zero(solid.dofs().size());
  for (const int index : cells) {
    const mesh::Cell& cell = solid.mesh().cells[index];
    const cell::NodalVectors positions = mesh::node_positions(solid.mesh().nodes, cell);
    cell::NodalValues values(positions.rows());
    for (int k = 0; k < values.size(); ++k) values[k] = pressure(positions.row(k));
    const auto push = [&](const mesh::PlacedPoint& point) -> Vector3 {
      const cell::ShapeFunctions& functions = point.reference->quadratic;
      const Vector3 local = functions.gradients.transpose().lazyProduct(values);
      return -local.dot(cell::cell_jacobian(cell.shape, positions, functions).inverse().col(0)) *
             Vector3::UnitX();
    };
    integrate(solid, cell, solid.rule(index), nullptr, Action::force, push, forces);
  }
  return forces;
}

Vector load_on_faces(const Solid& solid, const LoadedFaces& faces, Action action,
                     const VectorFunction& intensity) {
  return integrate_faces(solid, faces, nullptr, action,
                         [&](const mesh::PlacedPoint& point) { return intensity(point.position); });
}

Vector pressure_on_faces(const Solid& solid, const LoadedFaces& faces,
                         const ScalarFunction& pressure, const ScalarFunction& level) {
  return integrate_faces(solid, faces, level, Action::force,
                         [&](const mesh::PlacedPoint& point) -> Vector3 {
                           return -pressure(point.position) * point.normal;
                         });
}

Vector traction_on_faces(const Solid& solid, const LoadedFaces& faces,
                         const std::function<Vector3(const Vector3&, const Vector3&)>& traction) {
  return integrate_faces(solid, faces, nullptr, Action::force, [&](const mesh::PlacedPoint& point) {
    return traction(point.position, point.normal);
  });
}

Vector load_on_nodes(const Solid& solid, const std::vector<int>& nodes, Action action,
                     const VectorFunction& load) {
  Vector forces = Vector::Zero(solid.dofs().size());
  for (const int node : nodes) {
    const Vector3 value = load(solid.dofs().position(node));
    if (action == Action::force) {
      add_at_node(solid.dofs(), node, action, value, forces);
      continue;
    }
    for (const int corner : solid.dofs().corners_of(node)) {
      add_at_node(solid.dofs(), corner, action, value / 2, forces);
    }
  }
  return forces;
}

}  // namespace cosserat::elements
