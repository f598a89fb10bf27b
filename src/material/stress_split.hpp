#pragma once

#include "material/isotropic_operator.hpp"

namespace cosserat {

/// A generalized stress taken apart into p I + x U_x + y U_y + polar.
template <int Dim>
struct StressSplit {
  StressSplit(const Elasticity& elasticity, const Generalized<Dim>& stress);

  /// The symmetrized product of principal axes i and j.
  [[nodiscard]] Generalized<Dim> dyad(int i, int j) const {
    const Matrix3 product = axes.col(i) * axes.col(j).transpose();
    return pack<Dim>({.force = (product + product.transpose()) / 2});
  }

  double p;
  double x;  ///< qs cos θ
  double y;  ///< qs sin θ
  double r_squared;
  Matrix3 axes;            ///< principal directions by column, the most tensile first
  Generalized<Dim> polar;  ///< the skew stress and the couple stress
};

}  // namespace cosserat
