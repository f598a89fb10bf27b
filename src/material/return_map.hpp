#pragma once

#include <Eigen/LU>
#include <cmath>

#include "cosserat/material/material.hpp"
#include "material/trisection.hpp"

// Isotropy reduces every return map to a handful of scalars. This header is the contract between
// the tensor algebra in Material and the scalar algorithms of each yield surface.

namespace cosserat {

/// The sine of the Lode angle in triaxial compression. Searches go by the sine.
inline constexpr double corner_sine = 0.5;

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
  [[nodiscard]] bool has_lode_angle() const { return x * x + y * y > 1e-24 * r_squared; }

  [[nodiscard]] Turn lode() const {
    if (!has_lode_angle()) return Turn::with_sine(corner_sine);
    const double inverse = 1 / qs();
    if (std::abs(y) * inverse < corner_sine) return {x * inverse, y * inverse};
    return Turn::with_sine(std::copysign(corner_sine, y));
  }

  /// Γ at the trial state's own Lode angle.
  [[nodiscard]] double shape(const Section& section) const {
    const auto [cosine, sine] = lode();
    return section.at(cosine, sine).value;
  }

  /// √(qs² Γ² + r²)
  [[nodiscard]] double convex_distortion(const Section& section) const {
    const double factor = shape(section);
    return std::sqrt((x * x + y * y) * factor * factor + r_squared);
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
  /// See `Material::overstress`. The mean stress is the caller's, since it depends on the elastic
  /// law.
  [[nodiscard]] virtual double overstress(const Trial& trial, double p) const = 0;
  /// Whether a stress is inside the surface whatever its Lode angle, which then need not be found.
  [[nodiscard]] virtual bool surely_contains(double /*p*/, double /*q*/,
                                             const Hardening& /*state*/) const {
    return false;
  }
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
