#include "cell/quadrature.hpp"

#include <Eigen/LU>
#include <cmath>

#include "core/containers.hpp"

namespace cosserat::cell {
namespace {

struct Abscissa {
  Vector3 local;
  double weight;
};

using Abscissae = std::vector<Abscissa>;

/// Gauss-Legendre points on [-1, 1] as (position, weight): 2, 3 and 4 of them for the three rules.
std::vector<std::pair<double, double>> gauss_legendre(Rule rule) {
  if (rule == Rule::reduced) return {{-std::sqrt(1. / 3), 1}, {std::sqrt(1. / 3), 1}};
  if (rule == Rule::full) return {{-std::sqrt(0.6), 5. / 9}, {0, 8. / 9}, {std::sqrt(0.6), 5. / 9}};
  const double inner = std::sqrt((3 - 2 * std::sqrt(1.2)) / 7);
  const double outer = std::sqrt((3 + 2 * std::sqrt(1.2)) / 7);
  const double heavy = (18 + std::sqrt(30.)) / 36;
  return {{-outer, 1 - heavy}, {-inner, heavy}, {inner, heavy}, {outer, 1 - heavy}};
}

/// A rule for the prism over `base`.
Abscissae extrude(const Abscissae& base, int axis, Rule rule) {
  Abscissae points;
  for (const auto& [position, weight] : gauss_legendre(rule)) {
    for (const Abscissa& point : base) {
      points.push_back({point.local + position * Vector3::Unit(axis), point.weight * weight});
    }
  }
  return points;
}

/// A rule for the cone over `base`, with its tip at 1 on `axis`.
Abscissae taper(const Abscissae& base, int axis) {
  Abscissae points;
  for (const auto& [position, weight] : gauss_legendre(Rule::accurate)) {
    const double height = (1 + position) / 2;
    for (const Abscissa& point : base) {
      points.push_back({(1 - height) * point.local + height * Vector3::Unit(axis),
                        point.weight * weight / 2 * std::pow(1 - height, axis)});
    }
  }
  return points;
}

Abscissae simplex_rule(int dimension, Rule rule) {
  if (rule == Rule::accurate) {
    Abscissae points = {{Vector3::Zero(), 1}};
    for (int axis = 0; axis < dimension; ++axis) points = taper(points, axis);
    return points;
  }
  // The symmetric rule of degree 2, with one point near each corner.
  const double near = dimension == 2 ? 1. / 6 : (5 - std::sqrt(5.)) / 20;
  const double weight = dimension == 2 ? 1. / 6 : 1. / 24;
  const Vector3 first(near, near, dimension == 3 ? near : 0);
  Abscissae points = {{first, weight}};
  for (int axis = 0; axis < dimension; ++axis) {
    points.push_back({first + (1 - (dimension + 1) * near) * Vector3::Unit(axis), weight});
  }
  return points;
}

Abscissae abscissae(Shape shape, Rule rule) {
  const int dimension = reference_cell(shape).dimension;
  if (shape == Shape::triangle || shape == Shape::tetrahedron) return simplex_rule(dimension, rule);
  if (shape == Shape::wedge) return extrude(simplex_rule(2, rule), 2, rule);
  Abscissae points = {{Vector3::Zero(), 1}};
  for (int axis = 0; axis < dimension; ++axis) points = extrude(points, axis, rule);
  return points;
}

struct Tabulated {
  std::vector<QuadraturePoint> points;
  Eigen::MatrixXd fit;  // (point, corner): least squares from the points to the corners
};

Tabulated tabulate(Shape shape, Rule rule) {
  Tabulated table;
  for (const auto& [local, weight] : abscissae(shape, rule)) {
    table.points.push_back(
        {local, weight, quadratic_functions(shape, local), linear_functions(shape, local)});
  }
  Eigen::MatrixXd samples(count(table.points), reference_cell(shape).corner_count);
  Eigen::VectorXd weights(count(table.points));
  for (int k = 0; k < count(table.points); ++k) {
    samples.row(k) = table.points[k].linear.values;
    weights[k] = table.points[k].weight;
  }
  const Eigen::MatrixXd weighted = weights.asDiagonal() * samples;
  const Eigen::MatrixXd mass = samples.transpose().lazyProduct(weighted);
  table.fit = weighted.lazyProduct(Eigen::MatrixXd(mass.inverse()));
  return table;
}

const Tabulated& tabulated(Shape shape, Rule rule) {
  constexpr int rule_count = 3;
  static const auto tables = [] {
    std::array<std::array<Tabulated, rule_count>, shape_count> all;
    for (int s = 0; s < shape_count; ++s) {
      for (int r = 0; r < rule_count; ++r) {
        all[s][r] = tabulate(static_cast<Shape>(s), static_cast<Rule>(r));
      }
    }
    return all;
  }();
  return tables[static_cast<int>(shape)][static_cast<int>(rule)];
}

}  // namespace

const std::vector<QuadraturePoint>& quadrature(Shape shape, Rule rule) {
  return tabulated(shape, rule).points;
}

Eigen::VectorXd extrapolation_weights(Shape shape, Rule rule, const Vector3& local) {
  return tabulated(shape, rule).fit.lazyProduct(linear_functions(shape, local).values);
}

Eigen::MatrixXd extrapolation_to_nodes(Shape shape, Rule rule) {
  const ReferenceCell& reference = reference_cell(shape);
  Eigen::MatrixXd weights(std::ssize(quadrature(shape, rule)), reference.node_count);
  for (int k = 0; k < reference.node_count; ++k)
    weights.col(k) = extrapolation_weights(shape, rule, reference.nodes[k]);
  return weights;
}

}  // namespace cosserat::cell
