#pragma once

#include <memory>

#include "cosserat/material/cohesion.hpp"
#include "cosserat/material/section.hpp"

namespace cosserat {

/// A yield surface with its flow rule and hardening. The functions below make one; they take angles
/// in radians, and throw `std::invalid_argument` for parameters out of range.
class Plasticity;

/// How the Lode angle acts on the skew and couple stresses, whose joint invariant is r.
enum class Form {
  published,  ///< √(qs² + r²) Γ(θ)
  convex,     ///< √(qs² Γ(θ)² + r²)
};

/// The Generalized Classical criterion, f = q Γ(θ) + M p - σ0, with a potential of the same kind.
struct ConeParameters {
  Section yield_section = Section::circle();
  Section potential_section = Section::circle();
  double friction_angle = 0;
  double dilation_angle = 0;
  std::shared_ptr<const CohesionLaw> cohesion = nullptr;
  Form form = Form::published;
};

std::shared_ptr<const Plasticity> cone_plasticity(const ConeParameters& parameters);

/// A cone like another but for its cohesion. The two share their tables, so this is cheap enough
/// for each point of a mesh to have its own.
std::shared_ptr<const Plasticity> with_cohesion(const Plasticity& cone,
                                                std::shared_ptr<const CohesionLaw> cohesion);

/// Modified Cam-Clay, f = g = (qs² Γ² + r²) / M² + p (p + pc). It replaces the bulk modulus with
/// -p / kappa_star, and so needs a compressive mean stress to start from.
struct CamClayParameters {
  Section section = Section::circle();
  double friction_angle = 0;
  double lambda_star = 0;
  double kappa_star = 0;
  double preconsolidation = 0;  ///< positive
};

std::shared_ptr<const Plasticity> cam_clay_plasticity(const CamClayParameters& parameters);

}  // namespace cosserat
