#include "material/lode_stabilizer.hpp"

namespace cosserat {
namespace {

/// The concavity is at most (Γ̂max)⁴ r*²/q*² while r is small against qs. So much more than that
/// also covers nearly every state in which it is not.
constexpr double concavity_margin = 2.5;
/// Backward Euler is continuous by itself while the concavity is under q/q*. This part of that is
/// relied on, since q changes within the step.
constexpr double trusted_part_of_stiffness = 0.25;
/// A trial state on a corner has two equal principal stresses, and so must the answer, or it would
/// depend on axes that mean nothing. So the anchor is at most this many times as far from each
/// corner as the trial state is.
constexpr double anchor_reach = 8;

}  // namespace

LodeStabilizer::LodeStabilizer(const Trial& trial, const Section& potential) {
  if (!trial.start || !trial.has_lode_angle() || potential.is_circle()) return;
  const double q = trial.q();
  const double greatest_squared = potential.greatest() * potential.greatest();
  const double scale = concavity_margin * greatest_squared * greatest_squared / (q * q);
  const double concavity = scale * trial.r_squared;
  const double stiffness = trusted_part_of_stiffness * trial.start->q / q;
  if (concavity <= stiffness) return;
  const Differential d_q = (trial.x * differential(wrt::x) + trial.y * differential(wrt::y) +
                            differential(wrt::r_squared) / 2) /
                           q;
  weight_ = {concavity - stiffness,
             scale * differential(wrt::r_squared) + (stiffness - 2 * concavity) / q * d_q};

  // A start without a Lode angle of its own takes the trial state's.
  const auto [cosine, sine] = trial.lode();
  const std::optional<double>& triple_sine = trial.start->triple_sine;
  const double reach = triple_sine ? anchor_reach : 1;
  const double wanted =
      triple_sine ? third_of(CosineSine::with_sine(*triple_sine)).sine : corner_sine;
  const double lowest = corner_sine - reach * (corner_sine - sine);
  const double highest = reach * (corner_sine + sine) - corner_sine;
  anchor_ = CosineSine::with_sine(std::min(std::max(wanted, lowest), highest));
  if (anchor_.sine == wanted) return;
  d_anchor_ = reach * cosine / (anchor_.cosine * trial.qs()) *
              (cosine * differential(wrt::y) - sine * differential(wrt::x));
}

Differential LodeStabilizer::d_turn(const CosineSine& lode, const Section::Shape& potential) const {
  const auto [cosine, sine] = from_anchor(lode);
  return (sine * weight_.d - weight_.value * cosine * d_anchor_) / potential.value;
}

}  // namespace cosserat
