#include "cosserat/material/material.hpp"

#include <stdexcept>

#include "material/return_map.hpp"
#include "material/stress_split.hpp"

namespace cosserat {
namespace {

constexpr double sqrt3 = std::numbers::sqrt3;

/// The tensors that p, x, y and the shrink factor multiply in the returned stress.
template <int Dim>
using Directions = Eigen::Matrix<double, Components<Dim>::count, 4>;

template <int Dim>
Directions<Dim> directions_of(const StressSplit<Dim>& split) {
  const Generalized<Dim> major = split.dyad(0, 0);
  const Generalized<Dim> minor = split.dyad(2, 2);
  Directions<Dim> directions;
  directions << pack<Dim>({.force = Matrix3::Identity()}), (major - minor) / sqrt3,
      (2 * split.dyad(1, 1) - major - minor) / 3, split.polar;
  return directions;
}

/// How much of the gap between two principal trial stresses the return keeps. `gap` gives that gap
/// from (x, y). Where it closes, the ratio tends to a derivative.
double kept_gap(const Vector2& gap, const Trial& trial, const ScalarReturn& result) {
  const double before = gap.dot(Vector2(trial.x, trial.y));
  if (before > 1e-8 * trial.qs() && trial.has_lode_angle()) {
    return gap.dot(Vector2(result.x, result.y)) / before;
  }
  return gap.dot(result.jacobian.block<2, 2>(of::x, by::x) * gap) / gap.squaredNorm();
}

template <int Dim>
Tangent<Dim> consistent_tangent(const Elasticity& elasticity, const StressSplit<Dim>& split,
                                const Directions<Dim>& directions, const Trial& trial,
                                const ScalarReturn& result) {
  // The same four tensors give the trial invariants' changes from a change of strain.
  const double G = elasticity.G;
  const Eigen::Matrix4d core =
      result.jacobian.topLeftCorner<4, 4>() * Eigen::Vector4d(1, 3 * G, 3 * G, 6 * G).asDiagonal();
  const Directions<Dim> weighted = directions.lazyProduct(core);
  Tangent<Dim> tangent =
      result.shrink * IsotropicOperator::stiffness(elasticity).polar().matrix<Dim>() +
      weighted.lazyProduct(directions.transpose());

  const auto add_turning_axes = [&](int i, int j, const Vector2& gap) {
    const Generalized<Dim> shear = split.dyad(i, j);
    if (shear.isZero(0)) return;  // a plane problem's axes turn about z only
    tangent.noalias() += (4 * G * kept_gap(gap, trial, result) * shear) * shear.transpose();
  };
  add_turning_axes(0, 1, {1 / sqrt3, -1});
  add_turning_axes(1, 2, {1 / sqrt3, 1});
  add_turning_axes(0, 2, {2 / sqrt3, 0});
  return tangent;
}

}  // namespace

Material::Material(const Elasticity& elasticity, std::shared_ptr<const Plasticity> plasticity)
    : elasticity_(elasticity), plasticity_(std::move(plasticity)) {
  const auto [K, G, Gc, Kc, B, Bc] = elasticity;
  const bool has_bulk_modulus = K > 0 || (plasticity_ && plasticity_->bulk_modulus(-1));
  const bool classical = Gc == 0 && Kc == 0 && B == 0 && Bc == 0;
  if (!(has_bulk_modulus && G > 0 && (classical || (Gc > 0 && Kc > 0 && B > 0 && Bc > 0)) &&
        std::isfinite(K + G + Gc + Kc + B + Bc))) {
    throw std::invalid_argument("the elastic constants must be finite and above 0");
  }
}

template <int Dim>
std::optional<Response<Dim>> Material::update(const PointState<Dim>& committed,
                                              const Generalized<Dim>& strain_increment) const {
  const IsotropicOperator stiffness = IsotropicOperator::stiffness(elasticity_);
  const Generalized<Dim> stress = committed.stress + stiffness.apply<Dim>(strain_increment);
  if (!stress.allFinite()) return {};
  if (!plasticity_) return Response<Dim>{{stress, committed.hardening}, stiffness.matrix<Dim>()};

  const StressSplit<Dim> split(elasticity_, stress);
  const Trial trial{committed.stress.template head<3>().mean(),
                    strain_increment.template head<3>().sum(),
                    split.x,
                    split.y,
                    split.r_squared,
                    committed.hardening};
  const ScalarReturn result = plasticity_->integrate(elasticity_, trial);
  if (!std::isfinite(result.p + result.x + result.y + result.jacobian.sum())) return {};

  if (result.regime == Regime::elastic) {
    PointState<Dim> state{stress, committed.hardening};
    if (plasticity_->bulk_modulus(result.p)) {
      auto normal = state.stress.template head<3>().array();
      normal = (normal - split.p) + result.p;
    }
    return Response<Dim>{state, elastic_tangent(state)};
  }
  const Directions<Dim> directions = directions_of(split);
  return Response<Dim>{
      {directions * Eigen::Vector4d(result.p, result.x, result.y, result.shrink), result.hardening},
      consistent_tangent(elasticity_, split, directions, trial, result),
      result.regime};
}

template <int Dim>
Tangent<Dim> Material::elastic_tangent(const PointState<Dim>& state) const {
  Elasticity current = elasticity_;
  if (plasticity_) {
    current.K =
        plasticity_->bulk_modulus(state.stress.template head<3>().mean()).value_or(current.K);
  }
  return IsotropicOperator::stiffness(current).matrix<Dim>();
}

template <int Dim>
Invariants Material::invariants(const Generalized<Dim>& stress) const {
  const StressSplit<Dim> split(elasticity_, stress);
  const Trial state{split.p, 0, split.x, split.y, split.r_squared, {}};
  return {split.p, state.q(), state.qs(), std::sqrt(split.r_squared), state.lode_angle()};
}

template <int Dim>
double Material::overstress(const PointState<Dim>& state) const {
  return plasticity_ ? plasticity_->overstress(invariants<Dim>(state.stress), state.hardening) : -1;
}

const CohesionLaw* Material::cohesion_law() const {
  return plasticity_ ? plasticity_->cohesion_law() : nullptr;
}

std::optional<double> Material::preconsolidation(const Hardening& hardening) const {
  return plasticity_ ? plasticity_->preconsolidation(hardening) : std::nullopt;
}

bool Material::has_symmetric_tangent() const {
  return !plasticity_ || plasticity_->has_symmetric_tangent();
}

template std::optional<Response<2>> Material::update(const PointState<2>&,
                                                     const Generalized<2>&) const;
template std::optional<Response<3>> Material::update(const PointState<3>&,
                                                     const Generalized<3>&) const;
template Tangent<2> Material::elastic_tangent(const PointState<2>&) const;
template Tangent<3> Material::elastic_tangent(const PointState<3>&) const;
template Invariants Material::invariants<2>(const Generalized<2>&) const;
template Invariants Material::invariants<3>(const Generalized<3>&) const;
template double Material::overstress(const PointState<2>&) const;
template double Material::overstress(const PointState<3>&) const;

}  // namespace cosserat
