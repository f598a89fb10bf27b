#pragma once

#include "core/root_finding.hpp"
#include "material/linearization.hpp"

namespace cosserat {

/// Keeps the published form's return one continuous function of the strain.
///
/// Any skew or couple stress makes the sides of that surface concave, so a long backward Euler step
/// can end at either corner, and jumps from one to the other. Newton's method cannot balance a mesh
/// on a jump. So the concave part of the flow direction is taken at the start of the step, which
/// adds w sin(θ - θ₀)/Γ̂ to Γ̂'. The stress still ends on the yield surface, and the term vanishes
/// for short steps. docs/theory.md gives the weight w and the anchor θ₀.
class LodeStabilizer {
 public:
  /// It adds nothing unless the trial state has a `start`.
  LodeStabilizer(const Trial& trial, const Section& potential);

  /// Γ̂' with the added term, and its derivative by the Lode angle.
  [[nodiscard]] ValueAndSlope turn(const CosineSine& lode, const Section::Shape& potential) const {
    if (weight_.value == 0) return {potential.slope, potential.curvature};
    const auto [cosine, sine] = from_anchor(lode);
    const double weight = weight_.value / potential.value;
    return {potential.slope + weight * sine,
            potential.curvature + weight * (cosine - sine * potential.slope / potential.value)};
  }

  /// How the turn at a fixed Lode angle changes with the trial state.
  [[nodiscard]] Differential d_turn(const CosineSine& lode, const Section::Shape& potential) const;

 private:
  /// θ - θ₀
  [[nodiscard]] CosineSine from_anchor(const CosineSine& lode) const {
    return {lode.cosine * anchor_.cosine + lode.sine * anchor_.sine,
            lode.sine * anchor_.cosine - lode.cosine * anchor_.sine};
  }

  Varying weight_{0, Differential::Zero()};
  CosineSine anchor_{1, 0};  // θ₀
  Differential d_anchor_ = Differential::Zero();
};

}  // namespace cosserat
