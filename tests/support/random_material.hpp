#pragma once

#include "cosserat/core/angle.hpp"
#include "cosserat/material/material.hpp"
#include "support/random.hpp"

namespace cosserat::testing {

enum class Kind { circle, mohr_coulomb, matsuoka_nakai, lade_duncan, inscribed, circumscribed };

inline Section section_of(Kind kind, double angle) {
  switch (kind) {
    case Kind::circle:
      return Section::circle();
    case Kind::mohr_coulomb:
      return Section::mohr_coulomb(angle);
    case Kind::matsuoka_nakai:
      return Section::matsuoka_nakai(angle);
    case Kind::lade_duncan:
      return Section::lade_duncan(angle);
    case Kind::inscribed:
      return Section::inscribed(angle, 0.99);
    default:
      return Section::circumscribed(angle, 0.9999);
  }
}

inline Kind random_kind(Random& random) {
  return static_cast<Kind>(random.below(6));
}

inline Elasticity random_elasticity(Random& random) {
  const double G = random.log_uniform(2e3, 1e5);
  const double B = G * random.log_uniform(1e-5, 1e-3);
  return {.K = G * random.log_uniform(0.7, 20),
          .G = G,
          .Gc = G * random.log_uniform(0.1, 2),
          .Kc = B * random.log_uniform(0.3, 3),
          .B = B,
          .Bc = B * random.log_uniform(0.3, 3)};
}

/// Constant, exponential or tabulated; some soften more steeply than the elastic stiffness.
inline std::shared_ptr<const CohesionLaw> random_cohesion(Random& random, bool may_be_zero) {
  const double initial = random.log_uniform(1, 100);
  const double later = initial * random.log_uniform(0.1, 2);
  const double rate = random.log_uniform(1, 1e4);
  switch (random.below(may_be_zero ? 4 : 3)) {
    case 0:
      return constant_cohesion(initial);
    case 1:
      return exponential_cohesion(initial, later, rate);
    case 2:
      return tabulated_cohesion({{0, initial}, {1 / rate, later}, {3 / rate, later / 2}});
    default:
      return constant_cohesion(0);
  }
}

/// With the default potential, whose section is the yield function's at the dilation angle.
inline ConeParameters random_cone(Random& random) {
  const Kind kind = random_kind(random);
  const double friction = random.chance(0.2) ? 0 : radians(random.uniform(1, 60));
  const double dilation = friction * std::clamp(random.uniform(-0.3, 1.3), 0.0, 1.0);
  return {.yield_section = section_of(kind, friction),
          .potential_section = section_of(kind, dilation),
          .friction_angle = friction,
          .dilation_angle = dilation,
          .cohesion = random_cohesion(random, friction > 0),
          .form = random.chance(0.5) ? Form::published : Form::convex};
}

inline CamClayParameters random_cam_clay(Random& random) {
  const double friction = radians(random.uniform(15, 40));
  const double lambda_star = random.uniform(0.03, 0.25);
  return {.section = section_of(random_kind(random), friction),
          .friction_angle = friction,
          .lambda_star = lambda_star,
          .kappa_star = lambda_star * random.uniform(0.05, 0.5),
          .preconsolidation = 100 * random.log_uniform(1, 8)};
}

/// A strain of about the given size. Its skew part and curvature range from none to dominant.
template <int Dim>
Generalized<Dim> random_strain(Random& random, const Elasticity& elasticity, double size) {
  const auto general = random.matrix<Matrix3>();
  const double polar = random.chance(0.2) ? 0 : random.log_uniform(0.01, 5);
  const double length = std::sqrt(elasticity.B / elasticity.G);
  Matrix3 strain = (general + general.transpose() + polar * (general - general.transpose())) / 2;
  strain.diagonal().array() -= strain.trace() / 3 + random.uniform(-0.1, 0.1);
  return size * pack<Dim>({strain, polar / length * random.matrix<Matrix3>()});
}

template <int Dim>
PointState<Dim> compressed_state(double pressure) {
  return {pack<Dim>({.force = -pressure * Matrix3::Identity()})};
}

}  // namespace cosserat::testing
