#pragma once

// The model's equations written out again on plain tensors, sharing no code with the return map but
// Γ(θ), which is tested apart.

#include <Eigen/Eigenvalues>

#include "cosserat/material/material.hpp"

namespace cosserat::testing {

inline Matrix3 skew(const Matrix3& a) {
  return (a - a.transpose()) / 2;
}

inline Matrix3 deviator(const Matrix3& a) {
  return (a + a.transpose()) / 2 - a.trace() / 3 * Matrix3::Identity();
}

inline Generalized<3> elastic_strain(const Elasticity& e, const Generalized<3>& stress) {
  const auto [sigma, mu] = unpack<3>(stress);
  const auto invert = [](const Matrix3& a, double bulk, double shear, double spin) -> Matrix3 {
    return a.trace() / (9 * bulk) * Matrix3::Identity() + deviator(a) / (2 * shear) +
           skew(a) / (2 * spin);
  };
  return pack<3>({invert(sigma, e.K, e.G, e.Gc), invert(mu, e.Kc, e.B, e.Bc)});
}

/// q Γ(θ), or √(qs² Γ² + r²).
inline double distortion(const Elasticity& e, const Section& section, Form form,
                         const Generalized<3>& stress) {
  const auto [sigma, mu] = unpack<3>(stress);
  const double qs = std::sqrt(1.5) * deviator(sigma).norm();
  const double r =
      std::sqrt(1.5 * e.G *
                (skew(sigma).squaredNorm() / e.Gc + deviator(mu).squaredNorm() / e.B +
                 skew(mu).squaredNorm() / e.Bc + 2 * std::pow(mu.trace(), 2) / (9 * e.Kc)));
  const Vector3 s = Eigen::SelfAdjointEigenSolver<Matrix3>(deviator(sigma)).eigenvalues();
  const double lode =
      qs > 1e-12 * r ? std::atan2(std::sqrt(3) * s[1], s[2] - s[0]) : compression_lode_angle;
  const double shape = section.at(lode).value;
  return form == Form::published ? std::hypot(qs, r) * shape : std::hypot(qs * shape, r);
}

inline double mean_stress(const Generalized<3>& stress) {
  return stress.head<3>().mean();
}
inline double cone_slope(double angle) {
  return 6 * std::sin(angle) / (3 - std::sin(angle));
}

inline double yield_function(const Elasticity& e, const ConeParameters& cone,
                             const PointState<3>& state) {
  const double friction = cone.friction_angle;
  return distortion(e, cone.yield_section, cone.form, state.stress) +
         cone_slope(friction) * mean_stress(state.stress) -
         cone.cohesion->at(state.hardening.multiplier).cohesion * 6 * std::cos(friction) /
             (3 - std::sin(friction));
}

inline double potential(const Elasticity& e, const ConeParameters& cone,
                        const Generalized<3>& stress) {
  return distortion(e, cone.potential_section, cone.form, stress) +
         cone_slope(cone.dilation_angle) * mean_stress(stress);
}

inline double cam_clay_function(const Elasticity& e, const CamClayParameters& clay, double size,
                                const Generalized<3>& stress) {
  const double p = mean_stress(stress);
  return std::pow(
             distortion(e, clay.section, Form::convex, stress) / cone_slope(clay.friction_angle),
             2) +
         p * (p + size);
}

/// Weights that give couple stresses the units of stresses.
template <int Dim>
Generalized<Dim> stress_units(const Elasticity& e) {
  return pack<Dim>({Matrix3::Ones(), Matrix3::Constant(std::sqrt(e.G / e.B))});
}

}  // namespace cosserat::testing
