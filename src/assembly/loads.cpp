#include "assembly/loads.hpp"

#include "mesh/geometry.hpp"

namespace cosserat {
namespace {

void add_at_node(const Unknowns& unknowns, int node, Action action, const Vector3& load,
                 Vector& forces) {
  for (int axis = 0; axis < 3; ++axis) {
    const int unknown = unknowns.at(node, axis + (action == Action::couple ? first_rotation : 0));
    if (unknown != none) forces[unknown] += load[axis];
  }
}

template <class Intensity>
void integrate(const Body& body, const Cell& part, Rule rule, Action action,
               const Intensity& intensity, Vector& forces) {
  for (const PlacedPoint& point : place_quadrature(body.mesh(), part, rule)) {
    const Vector3 load = point.measure * intensity(point);
    const NodalValues& shares =
        (action == Action::couple ? point.reference->linear : point.reference->quadratic).values;
    for (int k = 0; k < shares.size(); ++k) {
      add_at_node(body.unknowns(), part.node_slots[k], action, shares[k] * load, forces);
    }
  }
}

template <class Intensity>
Vector integrate_faces(const Body& body, const std::vector<Face>& faces, Action action,
                       const Intensity& intensity) {
  Vector forces = Vector::Zero(body.unknowns().size());
  for (const Face& face : faces) {
    integrate(body, body.mesh().face(face), Rule::accurate, action, intensity, forces);
  }
  return forces;
}

}  // namespace

Vector load_on_cells(const Body& body, const std::vector<int>& cells, Action action,
                     const VectorFunction& intensity) {
  const auto at = [&](const PlacedPoint& point) { return intensity(point.position); };
  Vector forces = Vector::Zero(body.unknowns().size());
  // By the rule of the stresses, so that a couple and the skew stress it causes cancel exactly.
  for (const int cell : cells) {
    integrate(body, body.mesh().cells[cell], body.rule(cell), action, at, forces);
  }
  return forces;
}

Vector load_on_faces(const Body& body, const std::vector<Face>& faces, Action action,
                     const VectorFunction& intensity) {
  return integrate_faces(body, faces, action,
                         [&](const PlacedPoint& point) { return intensity(point.position); });
}

Vector pressure_on_faces(const Body& body, const std::vector<Face>& faces,
                         const ScalarFunction& pressure) {
  return integrate_faces(body, faces, Action::force, [&](const PlacedPoint& point) -> Vector3 {
    return -pressure(point.position) * point.normal;
  });
}

Vector stress_on_faces(const Body& body, const std::vector<Face>& faces,
                       const TensorFunction& stress) {
  return integrate_faces(body, faces, Action::force, [&](const PlacedPoint& point) -> Vector3 {
    return stress(point.position) * point.normal;
  });
}

Vector load_on_nodes(const Body& body, const std::vector<int>& nodes, Action action,
                     const VectorFunction& load) {
  Vector forces = Vector::Zero(body.unknowns().size());
  for (const int node : nodes) {
    const Vector3 value = load(body.mesh().nodes[node]);
    if (action == Action::force) {
      add_at_node(body.unknowns(), node, action, value, forces);
      continue;
    }
    for (const int corner : body.unknowns().corners_of(node)) {
      add_at_node(body.unknowns(), corner, action, value / 2, forces);
    }
  }
  return forces;
}

}  // namespace cosserat
