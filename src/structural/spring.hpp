#pragma once

#include "structural/point_block.hpp"

namespace cosserat::structural {

/// What is left of a stiffness once it yields or opens. It keeps the matrix regular where a node
/// hangs on that alone, and does not enter the forces.
inline constexpr double residual_stiffness = 1e-9;

/// An elastic and perfectly plastic spring. At a limit of 0 it goes slack, as a cable does, and
/// carries nothing until that is taken up again.
struct Spring : LawTypes<1, 3> {
  enum Variable { force, plastic_stretch, slack };

  double stiffness;
  double least_force = -HUGE_VAL;
  double greatest_force = HUGE_VAL;
  /// A jack holds its force, however it stretches.
  bool has_jack = false;

  [[nodiscard]] Response update(const State& state, const Strain& stretch) const;
  [[nodiscard]] static Strain stress(const State& state) { return state.head<1>(); }
  [[nodiscard]] Tangent elastic_tangent(const State& /*state*/) const {
    return Tangent(has_jack ? residual_stiffness * stiffness : stiffness);
  }
  [[nodiscard]] double stored_energy(const State& state) const {
    return state[force] * state[force] / (2 * stiffness);
  }
  static void reset_strains(State& /*state*/) {}
  [[nodiscard]] static double dissipation(const State& from, const State& to,
                                          const Strain& /*stretch*/) {
    return std::abs(to[force] * (to[plastic_stretch] - from[plastic_stretch]));
  }
};

}  // namespace cosserat::structural
