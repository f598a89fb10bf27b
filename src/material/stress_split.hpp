#pragma once

#include "material/isotropic_operator.hpp"

namespace cosserat {

/// How many of the packed components are stresses; the couple stresses follow.
template <int Dim>
inline constexpr int stress_count = Dim == 2 ? 5 : 9;

/// A generalized stress, which must outlive this, taken apart into p I + deviator + polar.
template <int Dim>
class StressParts {
 public:
  StressParts(const Elasticity& elasticity, const Generalized<Dim>& stress);

  /// The symmetric one.
  [[nodiscard]] Matrix3 deviator() const;
  /// The skew stress and the couple stress.
  [[nodiscard]] Generalized<Dim> polar() const;

  /// sin 3θ, which needs no principal axes. qs must be above 0.
  [[nodiscard]] double triple_sine() const;

  double p;
  double qs_squared;
  double r_squared = 0;

 private:
  const Generalized<Dim>& stress_;
};

/// The same with the deviator on its principal axes, as x U_x + y U_y.
template <int Dim>
struct StressSplit : StressParts<Dim> {
  explicit StressSplit(const StressParts<Dim>& parts);
  StressSplit(const Elasticity& elasticity, const Generalized<Dim>& stress)
      : StressSplit(StressParts<Dim>(elasticity, stress)) {}

  /// The symmetrized product of principal axes i and j.
  [[nodiscard]] Generalized<Dim> dyad(int i, int j) const {
    const Matrix3 product = axes.col(i) * axes.col(j).transpose();
    return pack<Dim>({.force = (product + product.transpose()) / 2});
  }

  double x;      ///< qs cos θ
  double y;      ///< qs sin θ
  Matrix3 axes;  ///< principal directions by column, the most tensile first
};

}  // namespace cosserat
