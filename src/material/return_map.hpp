#pragma once

#include <Eigen/LU>
#include <cmath>

#include "cosserat/material/material.hpp"

// Isotropy reduces every return map to a handful of scalars. This header is the contract between
// the tensor algebra in Material and the scalar algorithms of each yield surface.

namespace cosserat {

/// The elastic trial state in invariants. (x, y) = qs (cos θ, sin θ) spans the deviatoric plane.
struct Trial {
  double committed_p;
  double volume_strain;  ///< the increment
  double x;
  double y;
  double r_squared;
  Hardening hardening;

  [[nodiscard]] double qs() const { return std::sqrt(x * x + y * y); }
  [[nodiscard]] double q() const { return std::sqrt(x * x + y * y + r_squared); }
  [[nodiscard]] bool has_lode_angle() const { return qs() > 1e-12 * q(); }

  [[nodiscard]] double lode_angle() const {
    if (!has_lode_angle()) return compression_lode_angle;
    return std::clamp(std::atan2(y, x), -compression_lode_angle, compression_lode_angle);
  }

  /// The mean stress is the caller's, since it depends on the elastic law.
  [[nodiscard]] Invariants invariants(double p) const {
    return {p, q(), qs(), std::sqrt(r_squared), lode_angle()};
  }
};

/// What a return depends on; the columns of its Jacobian.
namespace by {
enum Input { volume_strain, x, y, r_squared, multiplier, inputs };
}

/// What a return yields; the rows of its Jacobian.
namespace of {
enum Output { p, x, y, shrink, multiplier, outputs };
}

struct ScalarReturn {
  using Jacobian = Eigen::Matrix<double, of::outputs, by::inputs>;

  Regime regime = Regime::elastic;
  double p = 0;
  double x = 0;
  double y = 0;
  double shrink = 0;  ///< the skew and couple stresses over their trial values
  Hardening hardening = {};
  Jacobian jacobian = Jacobian::Zero();
};

/// The return that keeps the trial state.
inline ScalarReturn elastic_return(const Trial& trial, double p, double bulk_modulus) {
  ScalarReturn result{Regime::elastic, p, trial.x, trial.y, 1, trial.hardening};
  result.jacobian.diagonal() << bulk_modulus, 1, 1, 0, 1;
  return result;
}

/// Rounding puts a state on the yield surface this far outside it, as a relative overstress.
inline constexpr double yield_tolerance = 1e-12;

class Plasticity {
 public:
  virtual ~Plasticity() = default;

  [[nodiscard]] virtual ScalarReturn integrate(const Elasticity& elasticity,
                                               const Trial& trial) const = 0;
  /// See `Material::overstress`.
  [[nodiscard]] virtual double overstress(const Invariants& stress,
                                          const Hardening& hardening) const = 0;
  [[nodiscard]] virtual bool has_symmetric_tangent() const = 0;

  [[nodiscard]] virtual bool is_convex() const { return true; }

  /// The bulk modulus at mean stress p, for a model that overrides the elastic constant.
  [[nodiscard]] virtual std::optional<double> bulk_modulus(double /*p*/) const { return {}; }
  [[nodiscard]] virtual const CohesionLaw* cohesion_law() const { return nullptr; }
  [[nodiscard]] virtual std::optional<double> preconsolidation(const Hardening& /*state*/) const {
    return {};
  }
};

/// The slope M of a cone in triaxial compression, for a friction or dilation angle.
inline double meridian_slope(double angle) {
  return 6 * std::sin(angle) / (3 - std::sin(angle));
}

}  // namespace cosserat
