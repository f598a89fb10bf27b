#include "plate/section.hpp"

#include <Eigen/LU>

#include "structural/spring.hpp"

namespace cosserat::plate {
namespace {

/// Principal values that differ by less than this part of their size are equal.
constexpr double least_spread = 1e-12;

Matrix3 plane_stress_moduli(double nu) {
  return Matrix3{{1, nu, 0}, {nu, 1, 0}, {0, 0, (1 - nu) / 2}};
}

/// A symmetric tensor of the plane, by Mohr's circle.
struct Principal {
  explicit Principal(const Vector3& components) {
    const Eigen::Vector2d deviator((components[0] - components[1]) / 2, components[2]);
    const double mean = (components[0] + components[1]) / 2;
    values = {mean + deviator.norm(), mean - deviator.norm()};
    const Eigen::Vector2d way =
        deviator.isZero(0) ? Eigen::Vector2d::UnitX() : deviator.normalized();
    const double c = way.x();
    const double s = way.y();
    to_components =
        Matrix3{{(1 + c) / 2, (1 - c) / 2, -s}, {(1 - c) / 2, (1 + c) / 2, s}, {s / 2, -s / 2, c}};
  }

  Eigen::Vector2d values;
  Matrix3 to_components;  // from the two principal values, and the shear on their axes
};

struct Limited {
  Vector3 components;
  Matrix3 by_trial = Matrix3::Identity();
  Vector3 by_limit = Vector3::Zero();
  bool yields = false;
};

/// The nearest tensor, by elastic energy, that has no principal value beyond the limit.
Limited limit_principal_values(const Vector3& trial, double limit, double nu) {
  const Principal principal(trial);
  const Eigen::Vector2d& from = principal.values;
  if (from.cwiseAbs().maxCoeff() <= limit) return {trial};

  // Flow in one principal direction brings that value to the limit, and the other may follow.
  const int first = std::abs(from[0]) >= std::abs(from[1]) ? 0 : 1;
  const int second = 1 - first;
  Vector3 values = Vector3::Zero();
  Vector3 by_limit = Vector3::Zero();
  Matrix3 by_trial = Matrix3::Zero();
  by_limit[first] = std::copysign(1.0, from[first]);
  values[first] = by_limit[first] * limit;
  values[second] = from[second] - nu * (from[first] - values[first]);
  if (std::abs(values[second]) > limit) {
    by_limit[second] = std::copysign(1.0, values[second]);
    values[second] = by_limit[second] * limit;
  } else {
    by_limit[second] = nu * by_limit[first];
    by_trial(second, second) = 1;
    by_trial(second, first) = -nu;
  }
  const double spread = from[0] - from[1];
  if (spread > least_spread * std::abs(from[first]))
    by_trial(2, 2) = (values[0] - values[1]) / spread;
  const Matrix3& turn = principal.to_components;
  return {turn * values, turn * by_trial * turn.inverse(), turn * by_limit, true};
}

}  // namespace

double dominant_principal(const Vector3& components) {
  const Eigen::Vector2d values = Principal(components).values;
  return std::abs(values[0]) >= std::abs(values[1]) ? values[0] : values[1];
}

Section::Tangent Section::elastic_tangent(const State& /*state*/) const {
  const Matrix3 moduli = plane_stress_moduli(plate->poissons_ratio);
  Tangent tangent = Tangent::Zero();
  tangent.block<3, 3>(membrane, membrane) = plate->axial_stiffness * moduli;
  tangent.block<3, 3>(bending, bending) = plate->bending_stiffness * moduli;
  tangent.diagonal().segment<2>(shear).setConstant(shear_stiffness);
  return tangent;
}

double Section::stored_energy(const State& state) const {
  const Matrix3 compliance = plane_stress_moduli(plate->poissons_ratio).inverse();
  const auto square = [&](int part) {
    return state.segment<3>(part).dot(compliance * state.segment<3>(part));
  };
  return (square(membrane) / plate->axial_stiffness + square(bending) / plate->bending_stiffness +
          state.segment<2>(shear).squaredNorm() / shear_stiffness) /
         2;
}

double Section::dissipation(const State& from, const State& to, const Strain& increment) const {
  if (!update(from, increment).yields) return 0;
  // This is the end's forces times the elastic part of the increment.
  const double elastic = stored_energy(to) - stored_energy(from) + stored_energy(to - from);
  return std::max(0.0, to.dot(increment) - elastic);
}

Section::Response Section::update(const State& state, const Strain& increment) const {
  const Tangent elastic = elastic_tangent(state);
  State forces = state + elastic.lazyProduct(increment);
  const double nu = plate->poissons_ratio;
  const Limited axial = limit_principal_values(forces.segment<3>(membrane), plate->axial_limit, nu);
  const bool interacts = std::isfinite(plate->axial_limit) && std::isfinite(plate->plastic_moment);
  const double used = interacts ? dominant_principal(axial.components) / plate->axial_limit : 0;
  const Limited moment = limit_principal_values(
      forces.segment<3>(bending), plate->plastic_moment * std::max(0.0, 1 - used * used), nu);
  if (!axial.yields && !moment.yields) return {forces, elastic};

  forces.segment<3>(membrane) = axial.components;
  forces.segment<3>(bending) = moment.components;
  Tangent by_trial = Tangent::Identity();
  by_trial.block<3, 3>(membrane, membrane) = axial.by_trial;
  by_trial.block<3, 3>(bending, bending) = moment.by_trial;
  if (interacts) {
    const Eigen::RowVector3d dominant_by_axial =
        Principal(axial.components).to_components.inverse().row(used >= 0 ? 0 : 1);
    by_trial.block<3, 3>(bending, membrane) = -2 * used * plate->plastic_moment /
                                              plate->axial_limit * moment.by_limit *
                                              (dominant_by_axial * axial.by_trial);
  }
  return {forces, by_trial.lazyProduct(elastic) + structural::residual_stiffness * elastic, true,
          !interacts};
}

}  // namespace cosserat::plate
