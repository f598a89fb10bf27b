#pragma once

#include <Eigen/Cholesky>
#include <Eigen/LU>

#include "material/isotropic_operator.hpp"
#include "material/return_map.hpp"

namespace cosserat {

/// The textbook closest-point return for Matsuoka-Nakai in 3D: Newton's method on all 18 stresses
/// and the multiplier. It is the baseline, so it is written to be quick: analytic derivatives,
/// fixed sizes, and a Cholesky factor with the multiplier condensed out.
class ConventionalReturn {
  using Stress = Generalized<3>;
  using Vector9 = Eigen::Matrix<double, 9, 1>;

 public:
  ConventionalReturn(const Elasticity& elasticity, double friction, double dilation,
                     double cohesion)
      : stiffness_(IsotropicOperator::stiffness(elasticity)),
        compliance_(stiffness_.inverse()),
        compliance_matrix_(compliance_.matrix<3>()),
        distortion_(compliance_),
        yield_(friction),
        potential_(dilation),
        strength_(6 * cohesion * std::cos(friction) / (3 - std::sin(friction))),
        G_(elasticity.G) {
    distortion_.force.spherical = 0;
    distortion_matrix_ = 3 * G_ * distortion_.matrix<3>();
  }

  /// For a plastic step. Empty if the iterations fail.
  [[nodiscard]] std::optional<Response<3>> update(const PointState<3>& from,
                                                  const Stress& strain) const {
    const Stress trial = from.stress + stiffness_.apply<3>(strain);
    Stress stress = trial;
    double multiplier = 0;
    for (int iteration = 0; iteration < 30; ++iteration) {
      const Point point = point_at(stress);
      const Shape yield = yield_.at(point.w);
      const Shape potential = potential_.at(point.w);
      const Stress normal = gradient(point, yield, yield_.slope);
      const Stress flow = gradient(point, potential, potential_.slope);
      const double f = point.q * yield.value + yield_.slope * stress.head<3>().mean() - strength_;
      const Stress residual = compliance_.apply<3>(stress - trial) + multiplier * flow;

      const Eigen::LLT<Tangent<3>> factor(compliance_matrix_ +
                                          multiplier * hessian(point, potential));
      if (factor.info() != Eigen::Success) return {};
      const Stress relaxation = factor.solve(flow);
      if (std::max(std::abs(f), stiffness_.apply<3>(residual).norm()) < 1e-10 * point.q) {
        Tangent<3> tangent = factor.solve(Tangent<3>::Identity());
        tangent -= relaxation * (tangent * normal).transpose() / normal.dot(relaxation);
        return Response<3>{
            {stress, {from.hardening.multiplier + multiplier}}, tangent, Regime::face};
      }
      const Stress correction = factor.solve(residual);
      const double change = (f - normal.dot(correction)) / normal.dot(relaxation);
      stress -= correction + change * relaxation;
      multiplier += change;
    }
    return {};
  }

 private:
  /// Γ and its derivatives by w = sin 3θ.
  using Shape = Section::Shape;

  struct Surface {
    explicit Surface(double angle) : slope(meridian_slope(angle)) {
      const double s = std::sin(angle);
      alpha = 2 * std::sqrt(3 + s * s) / (3 - s);
      beta = s * (9 - s * s) / std::pow(3 + s * s, 1.5);
    }

    [[nodiscard]] Shape at(double w) const {
      const double phase = std::acos(-beta * w) / 3;
      const double rate = beta / (3 * std::sqrt(1 - beta * beta * w * w));
      const double value = alpha * std::cos(phase);
      const double turn = -alpha * std::sin(phase);
      return {value, turn * rate, (9 * turn * w * rate - value) * rate * rate};
    }

    double slope;
    double alpha;
    double beta;
  };

  /// The invariants of a stress, with their gradients.
  struct Point {
    Matrix3 s;
    double q;
    double j2;
    double w;
    double w_per_j3;
    Stress d_q;
    Vector9 d_j2;
    Vector9 d_j3;
    Vector9 d_w;
  };

  static Vector9 flat(const Matrix3& tensor) { return pack<3>({.force = tensor}).head<9>(); }

  static Matrix3 deviator(const Matrix3& a) {
    return (a + a.transpose()) / 2 - a.trace() / 3 * Matrix3::Identity();
  }

  [[nodiscard]] Point point_at(const Stress& stress) const {
    Point at;
    at.s = deviator(unpack<3>(stress).force);
    const Stress weighted = 3 * G_ * distortion_.apply<3>(stress);
    at.q = std::sqrt(stress.dot(weighted));
    at.d_q = weighted / at.q;
    at.j2 = at.s.squaredNorm() / 2;
    at.w_per_j3 = -1.5 * std::numbers::sqrt3 / (at.j2 * std::sqrt(at.j2));
    at.w = at.w_per_j3 * at.s.determinant();
    at.d_j2 = flat(at.s);
    at.d_j3 = flat(deviator(at.s * at.s));
    at.d_w = at.w_per_j3 * at.d_j3 - 1.5 * at.w / at.j2 * at.d_j2;
    return at;
  }

  static Stress gradient(const Point& at, const Shape& shape, double meridian) {
    Stress result = shape.value * at.d_q;
    result.head<9>() += at.q * shape.slope * at.d_w;
    result.head<3>().array() += meridian / 3;
    return result;
  }

  [[nodiscard]] Tangent<3> hessian(const Point& at, const Shape& shape) const {
    Tangent<3> result = shape.value / at.q * (distortion_matrix_ - at.d_q * at.d_q.transpose());
    result.leftCols<9>() += shape.slope * at.d_q * at.d_w.transpose();
    result.topRows<9>() += shape.slope * at.d_w * at.d_q.transpose();
    for (int k = 0; k < 9; ++k) {
      const Matrix3& change = unit_deviators_[k];
      const Vector9 dd_w = at.w_per_j3 * flat(deviator(2 * at.s * change)) -
                           1.5 / at.j2 *
                               (at.w_per_j3 * at.d_j2[k] * at.d_j3 + at.w * flat(change) +
                                (at.d_w[k] - at.w / at.j2 * at.d_j2[k]) * at.d_j2);
      result.col(k).head<9>() += at.q * (shape.slope * dd_w + shape.curvature * at.d_w[k] * at.d_w);
    }
    return result;
  }

  IsotropicOperator stiffness_;
  IsotropicOperator compliance_;
  Tangent<3> compliance_matrix_;
  IsotropicOperator distortion_;
  Tangent<3> distortion_matrix_;
  Surface yield_;
  Surface potential_;
  double strength_;
  double G_;
  std::array<Matrix3, 9> unit_deviators_ = [] {
    std::array<Matrix3, 9> units;
    for (int k = 0; k < 9; ++k) units[k] = deviator(unpack<3>(Stress::Unit(k)).force);
    return units;
  }();
};

}  // namespace cosserat
