#pragma once

#include "structural/point_block.hpp"

namespace cosserat::interface {

/// Coulomb's limit on the shear traction. It is infinite as it stands.
struct Coulomb {
  double cohesion = HUGE_VAL;
  double friction = 0;  ///< tan φ
};

/// The effective tractions between two faces that slide, dilate, open and close.
///
/// Its strains are the opening, the slip along the two axes, and the excess pore pressures of its
/// two sides. The last do no work, and only take part in the total normal traction.
struct Contact : structural::LawTypes<5, 8> {
  enum Variable {
    /// The normal traction that it would have if it could not open. What lies beyond the tensile
    /// strength is a gap, which must close before it bears again.
    unlimited_traction = 0,
    shear_tractions = 1,
    pressures = 3,
    opening = 5,
    slips = 6,
  };

  double normal_stiffness;
  double shear_stiffness;
  std::array<Coulomb, 2> limits = {};  ///< the lower one holds, as between two soils
  double dilatancy = 0;                ///< tan ψ, which the least friction limits
  double tensile_strength = 0;
  Eigen::Vector2d pressure_shares = Eigen::Vector2d::Zero();

  [[nodiscard]] Response update(const State& state, const Strain& increment) const;
  [[nodiscard]] Strain stress(const State& state) const;
  [[nodiscard]] Tangent elastic_tangent(const State& state) const;
  [[nodiscard]] double stored_energy(const State& state) const;
  static void reset_strains(State& state) { state.segment<2>(slips).setZero(); }
  [[nodiscard]] double dissipation(const State& from, const State& to,
                                   const Strain& increment) const;

  /// Effective, and positive in tension.
  [[nodiscard]] double normal_traction(const State& state) const {
    return std::min(state[unlimited_traction], greatest_tension());
  }
  /// The closed state that comes nearest to a normal and two shear tractions.
  [[nodiscard]] State bearing(const Vector3& tractions) const;

 private:
  [[nodiscard]] double greatest_tension() const;
  [[nodiscard]] double shear_strength(const State& state) const;
};

}  // namespace cosserat::interface
