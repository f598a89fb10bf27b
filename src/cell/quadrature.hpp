#pragma once

#include "cell/shape_functions.hpp"

namespace cosserat::cell {

enum class Rule : std::uint8_t {
  reduced,   ///< the fewest points that keep a mesh stable; does not lock in plastic flow
  full,      ///< leaves no zero-energy mode even in a lone cell
  accurate,  ///< for loads and measures
};

struct QuadraturePoint {
  Vector3 local;
  double weight;
  ShapeFunctions quadratic;
  ShapeFunctions linear;
};

const std::vector<QuadraturePoint>& quadrature(Shape shape, Rule rule);

/// Weights on the values at a rule's points that give their linear fit at `local`.
Eigen::VectorXd extrapolation_weights(Shape shape, Rule rule, const Vector3& local);
/// The same for every node of the cell, by (Gauss point, node). The corners come first.
Eigen::MatrixXd extrapolation_to_nodes(Shape shape, Rule rule);

}  // namespace cosserat::cell
