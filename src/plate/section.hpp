#pragma once

#include "problem/structure.hpp"
#include "structural/point_block.hpp"

namespace cosserat::plate {

// The first row of each part of a plate's strains and forces. The membrane and the bending part
// have the components 11, 22 and 12, and the strain 12 is twice the tensor's.
inline constexpr int membrane = 0;
inline constexpr int bending = 3;
inline constexpr int shear = 6;

/// The forces and moments per unit width of a Reissner-Mindlin plate, which are its whole state.
///
/// The principal forces and the principal moments each have a limit, after Johansen. A force N
/// leaves the part 1 - (N / axial limit)² of the plastic moment, as in a solid section.
struct Section : structural::LawTypes<8, 8> {
  const problem::Plate* plate;
  double shear_stiffness;

  [[nodiscard]] Response update(const State& state, const Strain& increment) const;
  [[nodiscard]] static Strain stress(const State& state) { return state; }
  [[nodiscard]] Tangent elastic_tangent(const State& state) const;
  [[nodiscard]] double stored_energy(const State& state) const;
  static void reset_strains(State& /*state*/) {}
  [[nodiscard]] double dissipation(const State& from, const State& to,
                                   const Strain& increment) const;
};

/// Of the components 11, 22 and 12, the principal value that is largest in size.
double dominant_principal(const Vector3& components);

}  // namespace cosserat::plate
