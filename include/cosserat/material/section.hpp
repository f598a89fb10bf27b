#pragma once

#include <numbers>

namespace cosserat {

/// The Lode angle of triaxial compression, in radians. That of extension is its negative.
inline constexpr double compression_lode_angle = std::numbers::pi / 6;

/// The deviatoric section of the Generalized Classical criterion (Lagioia and Panteghini):
///
///     Γ(θ) = α cos[acos(-β sin 3θ) / 3 - γπ/6]
///
/// Angles are in radians. A section that is not convex throws `std::invalid_argument`.
class Section {
 public:
  /// Γ and its first two derivatives.
  struct Shape {
    double value;
    double slope;
    double curvature;
  };

  Section(double alpha, double beta, double gamma);

  /// Von Mises and Drucker-Prager.
  static Section circle();
  /// Mohr-Coulomb with exact corners; Tresca at zero friction.
  static Section mohr_coulomb(double friction_angle);
  /// Mohr-Coulomb with rounded corners, touching its faces from within.
  static Section inscribed(double friction_angle, double beta);
  /// Mohr-Coulomb with rounded corners, passing through its corners.
  static Section circumscribed(double friction_angle, double beta);
  static Section matsuoka_nakai(double friction_angle);
  static Section lade_duncan(double friction_angle);

  [[nodiscard]] Shape at(double lode_angle) const;
  /// The same from the cosine and sine of the angle, with no trigonometric call.
  [[nodiscard]] Shape at(double cosine, double sine) const;
  /// The greatest Γ, which a convex section need not have at a corner.
  [[nodiscard]] double greatest() const { return greatest_; }
  [[nodiscard]] bool is_circle() const { return beta_ == 0; }
  [[nodiscard]] bool has_corners() const { return beta_ == 1; }

  bool operator==(const Section&) const = default;

 private:
  [[nodiscard]] bool is_convex() const;

  double alpha_;
  double beta_;
  double gamma_;
  double cosine_weight_;  // α times the cosine and sine of (1 - γ)π/6
  double sine_weight_;
  double greatest_ = 0;
};

}  // namespace cosserat
