#include "plate/shell_element.hpp"

#include <Eigen/LU>

#include "cell/quadrature.hpp"
#include "mesh/nearest_point.hpp"

namespace cosserat::plate {
namespace {

using structural::Spring;
using structural::Surface;
using structural::SurfacePoint;

// A thin face cannot keep its shear strain at 0 everywhere without locking. So the stiffness
// against it is lowered by t² / (t² + α h²), after Lyly, Stenberg and Vihinen (1993). These are α
// for its mean over the face, and for its departure from that.
constexpr double mean_shear_relief = 1e-4;
constexpr double shear_departure_relief = 0.02;
/// The departure yields at this multiple of the plastic moment over the face's size, or yield lines
/// would lock. With less, a point load would punch through before its fan of yield lines formed.
constexpr double departure_per_plastic_moment = 4;
/// A greater shear stiffness than this times EI over the square of the model's size, as a huge `EA`
/// implies, would change nothing but the rounding.
constexpr double most_shear_per_bending = 1e7;

// The springs' parts of the stiffness that the element has against motions of their own kind.
constexpr double drilling_part = 0.1;
constexpr double hourglass_part = 1e-3;
/// Those yield at this part of the section's limits, so that they never carry a hinge.
constexpr double yielding_part = 0.01;

/// A positive curvature stretches the side opposite to the normal, and the shear strain has the
/// sign that makes the shear force the slope of the moment.
Section::StrainOperator strain_operator(const Surface& surface, const SurfacePoint& point) {
  const int nodes = static_cast<int>(point.functions.values.size());
  Section::StrainOperator strains = Section::StrainOperator::Zero(8, 6L * nodes);
  const Vector3 normal = point.frame.col(2);
  const std::array<Vector3, 2> axes = {point.frame.col(0), point.frame.col(1)};
  for (int k = 0; k < nodes; ++k) {
    auto moving = strains.middleCols<3>(3L * k);
    auto turning = strains.middleCols<3>(3L * (nodes + k));
    const double value = point.functions.values[k];
    for (const int a : {0, 1}) {
      // A rotation θ tilts the normal along an axis e by θ · (n × e).
      const Vector3 tilt = normal.cross(axes[a]);
      moving.row(membrane + a) = point.slopes(k, a) * axes[a];
      moving.row(membrane + 2) += point.slopes(k, 1 - a) * axes[a];
      turning.row(bending + a) = -point.slopes(k, a) * tilt;
      turning.row(bending + 2) -= point.slopes(k, 1 - a) * tilt;
      moving.row(shear + a) = -point.slopes(k, a) * normal;
      turning.row(shear + a) = -value * tilt;
    }
    if (!surface.is_axisymmetric()) continue;
    moving(membrane + 1, 0) = value / point.position.x();
    turning.row(bending + 1) = -value / point.position.x() * normal.cross(Vector3::UnitX());
  }
  return strains;
}

/// The membrane strains of a triangle, as the linear field that has the same stretch along each
/// edge and the same mean. This Regge interpolation, after Neunteufel and Schöberl (2021), lets a
/// curved triangle bend without stretching, and changes nothing in a flat one.
class ReggeStrains {
 public:
  using Rows = Eigen::Matrix<double, 3, Eigen::Dynamic>;

  explicit ReggeStrains(const Surface& surface) {
    const cell::ReferenceCell& reference = cell::reference_cell(cell::Shape::triangle);
    Eigen::Matrix<double, 9, 9> conditions;
    Eigen::Matrix<double, 9, Eigen::Dynamic> measured(9, 3 * reference.node_count);
    int row = 0;
    for (const auto [a, b] : reference.edges) {
      const Vector3 edge = reference.nodes[b] - reference.nodes[a];
      const Eigen::RowVector3d along(edge.x() * edge.x(), edge.y() * edge.y(), edge.x() * edge.y());
      for (const cell::QuadraturePoint& on :
           cell::quadrature(cell::Shape::line, cell::Rule::reduced)) {
        const Vector3 local = reference.nodes[a] + (1 + on.local.x()) / 2 * edge;
        conditions.row(row) = along * basis_at(local);
        measured.row(row++) = along.lazyProduct(covariant_strains(surface.at(local)));
      }
    }
    conditions.bottomRows<3>() = basis_at(reference.centre);
    measured.bottomRows<3>().setZero();
    for (const cell::QuadraturePoint& in :
         cell::quadrature(cell::Shape::triangle, cell::Rule::reduced))
      measured.bottomRows<3>() += covariant_strains(surface.at(in.local)) / 3;
    coefficients_ = Eigen::Matrix<double, 9, 9>(conditions.inverse()).lazyProduct(measured);
  }

  /// From the displacements, on the point's axes.
  [[nodiscard]] Rows at(const Vector3& local, const SurfacePoint& point) const {
    const Matrix3 j = point.tangents.inverse() * point.frame;
    const Matrix3 to_axes{
        {j(0, 0) * j(0, 0), j(1, 0) * j(1, 0), j(0, 0) * j(1, 0)},
        {j(0, 1) * j(0, 1), j(1, 1) * j(1, 1), j(0, 1) * j(1, 1)},
        {2 * j(0, 0) * j(0, 1), 2 * j(1, 0) * j(1, 1), j(0, 0) * j(1, 1) + j(1, 0) * j(0, 1)}};
    return Eigen::Matrix<double, 3, 9>(to_axes * basis_at(local)).lazyProduct(coefficients_);
  }

 private:
  static Eigen::Matrix<double, 3, 9> basis_at(const Vector3& local) {
    Eigen::Matrix<double, 3, 9> basis;
    basis << Matrix3::Identity(), local.x() * Matrix3::Identity(), local.y() * Matrix3::Identity();
    return basis;
  }

  static Rows covariant_strains(const SurfacePoint& point) {
    const cell::NodalVectors& gradients = point.functions.gradients;
    Rows strains = Rows::Zero(3, 3 * gradients.rows());
    for (int k = 0; k < gradients.rows(); ++k) {
      for (const int a : {0, 1}) {
        strains.block<1, 3>(a, 3L * k) = gradients(k, a) * point.tangents.col(a);
        strains.block<1, 3>(2, 3L * k) += gradients(k, 1 - a) * point.tangents.col(a);
      }
    }
    return strains;
  }

  Eigen::Matrix<double, 9, Eigen::Dynamic> coefficients_;
};

/// The rotation about the normal, less that which the displacements make.
Spring::StrainOperator drilling_operator(const SurfacePoint& point) {
  const int nodes = static_cast<int>(point.functions.values.size());
  Spring::StrainOperator drilling(1, 6 * nodes);
  for (int k = 0; k < nodes; ++k) {
    drilling.segment<3>(3L * k) =
        (point.slopes(k, 1) * point.frame.col(0) - point.slopes(k, 0) * point.frame.col(1)) / 2;
    drilling.segment<3>(3L * (nodes + k)) = point.functions.values[k] * point.frame.col(2);
  }
  return drilling;
}

/// At the points of the reduced rule, with their mean.
struct SampledStrains {
  explicit SampledStrains(const Surface& surface) {
    for (const cell::QuadraturePoint& rule :
         cell::quadrature(surface.shape(), cell::Rule::reduced)) {
      points.push_back(surface.at(rule.local));
      strains.push_back(strain_operator(surface, points.back()));
      weights.push_back(rule.weight * points.back().area);
      area += weights.back();
    }
    mean = Section::StrainOperator::Zero(8, strains.front().cols());
    for (int k = 0; k < count(points); ++k) mean += weights[k] / area * strains[k];
  }

  std::vector<SurfacePoint> points;
  std::vector<Section::StrainOperator> strains;
  std::vector<double> weights;
  double area = 0;
  Section::StrainOperator mean;
};

double relieved_shear_stiffness(const Surface& surface, const problem::Plate& plate,
                                double relief) {
  const double slenderness = mesh::diameter(surface.positions()) / plate.thickness();
  return plate.shear_stiffness / (1 + relief * slenderness * slenderness);
}

}  // namespace

std::vector<structural::Element<Section>::Point> section_points(const Surface& surface,
                                                                const problem::Plate& plate,
                                                                double model_size) {
  // Two points already keep a line from locking.
  const bool is_line = surface.shape() == cell::Shape::line;
  const Section section{
      {},
      &plate,
      is_line ? std::min(plate.shear_stiffness, most_shear_per_bending * plate.bending_stiffness /
                                                    (model_size * model_size))
              : relieved_shear_stiffness(surface, plate, mean_shear_relief)};
  std::optional<ReggeStrains> stretching;
  if (surface.shape() == cell::Shape::triangle) stretching.emplace(surface);

  const SampledStrains sampled(surface);
  std::vector<structural::Element<Section>::Point> points;
  for (int k = 0;
       const cell::QuadraturePoint& rule : cell::quadrature(surface.shape(), cell::Rule::reduced)) {
    Section::StrainOperator strains = sampled.strains[k];
    if (!is_line) strains.middleRows<2>(shear) = sampled.mean.middleRows<2>(shear);
    if (stretching)
      strains.block(membrane, 0, 3, strains.cols() / 2) =
          stretching->at(rule.local, sampled.points[k]);
    points.push_back({std::move(strains), sampled.weights[k++], section});
  }
  return points;
}

std::vector<structural::Element<Spring>::Point> stabilizing_points(const Surface& surface,
                                                                   const problem::Plate& plate) {
  if (surface.shape() == cell::Shape::line) return {};
  const cell::ReferenceCell& reference = cell::reference_cell(surface.shape());
  const SampledStrains sampled(surface);
  const double size = mesh::diameter(surface.positions());
  std::vector<structural::Element<Spring>::Point> points;
  const auto add = [&](const Spring::StrainOperator& strain, double weight, double stiffness,
                       double limit) {
    points.push_back({strain, weight, Spring{{}, stiffness, -limit, limit}});
  };
  for (int k = 0; k < count(sampled.points); ++k) {
    for (const int row : {shear, shear + 1}) {
      add(sampled.strains[k].row(row) - sampled.mean.row(row), sampled.weights[k],
          relieved_shear_stiffness(surface, plate, shear_departure_relief),
          departure_per_plastic_moment * plate.plastic_moment / size);
    }
  }

  // On a curved face the drilling enters the twist, so its mean must be held firmly. At each node a
  // spring as stiff as the membrane would lock the bending.
  const double soft = relieved_shear_stiffness(surface, plate, 1);
  const double limit = yielding_part * std::min(plate.axial_limit, plate.plastic_moment / size);
  Spring::StrainOperator drilling = Spring::StrainOperator::Zero(sampled.mean.cols());
  for (int k = 0; k < count(sampled.points); ++k)
    drilling += sampled.weights[k] / sampled.area * drilling_operator(sampled.points[k]);
  add(drilling, sampled.area,
      drilling_part * relieved_shear_stiffness(surface, plate, mean_shear_relief), limit);
  for (const Vector3& node : reference.nodes)
    add(drilling_operator(surface.at(node)), sampled.area / reference.node_count,
        drilling_part * soft, limit);
  if (surface.shape() == cell::Shape::triangle) return points;

  const Section::StrainOperator hourglass =
      strain_operator(surface, surface.at(reference.centre)) - sampled.mean;
  for (const int component : {0, 1, 2}) {
    add(hourglass.row(membrane + component), sampled.area, hourglass_part * soft, limit);
    add(hourglass.row(bending + component), sampled.area, hourglass_part * plate.bending_stiffness,
        yielding_part * plate.plastic_moment);
  }
  return points;
}

int shear_springs(cell::Shape shape) {
  return 2 * count(cell::quadrature(shape, cell::Rule::reduced));
}

}  // namespace cosserat::plate
