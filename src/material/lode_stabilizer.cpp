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
/// A long step heads for a corner only if that does this many times the work of the start.
constexpr double least_gain_of_corner = 1.01;
/// Backward Euler seldom jumps while q* is under this multiple of the start's q.
constexpr double least_long_step = 3;
/// `triple_sine` gives an angle next to a corner with only half its digits.
constexpr double width_of_corner = 1e-6;

/// The sine of the Lode angle at which a long backward Euler step would end, if it went on with the
/// flow of this stress. It takes the stress that does most work, so it leaves a concave side for a
/// corner, and a weak corner for a strong one. Staying behind would lower a collapse load.
double destination_of_flow(const Section& potential, const CosineSine& lode, double polar_part) {
  const Section::Shape shape = potential.at(lode.cosine, lode.sine);
  const bool is_on_corner = std::abs(lode.sine) > corner_sine - width_of_corner;
  const Vector2 normal = Vector2(shape.value, is_on_corner ? 0 : shape.slope).normalized();
  const auto squared_work = [&](const CosineSine& to, double shape_there) {
    const double along = normal.dot(Vector2(to.cosine * lode.cosine + to.sine * lode.sine,
                                            to.sine * lode.cosine - to.cosine * lode.sine));
    return std::lerp(along * along, 1.0, polar_part) / (shape_there * shape_there);
  };
  double destination = lode.sine;
  double most = least_gain_of_corner * least_gain_of_corner * squared_work(lode, shape.value);
  for (const double sine : {-corner_sine, corner_sine}) {
    const CosineSine corner = CosineSine::with_sine(sine);
    const double work = squared_work(corner, potential.at(corner.cosine, sine).value);
    if (work <= most) continue;
    destination = sine;
    most = least_gain_of_corner * work;  // of equal corners, that of extension is the safer
  }
  return destination;
}

/// The sine of the anchor before the trial state's corners limit it. It moves from the start
/// towards the destination as the step lengthens, so that short steps keep to the flow rule.
Varying wanted_anchor(const StartDeviator& start, const Section& potential, const Varying& q) {
  const CosineSine lode = third_of(CosineSine::with_sine(start.triple_sine));
  const double shortness = least_long_step * start.q / q.value;
  if (shortness >= 1) return {lode.sine, Differential::Zero()};
  const double way = destination_of_flow(potential, lode, start.polar_part) - lode.sine;
  return {lode.sine + way * (1 - shortness), way * shortness / q.value * q.d};
}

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

  const auto [cosine, sine] = trial.lode();
  const Differential d_sine =
      cosine / trial.qs() * (cosine * differential(wrt::y) - sine * differential(wrt::x));
  Varying anchor = wanted_anchor(*trial.start, potential, {q, d_q});
  for (const double corner : {corner_sine, -corner_sine}) {
    if (std::abs(anchor.value - corner) > anchor_reach * std::abs(sine - corner))
      anchor = {corner + anchor_reach * (sine - corner), anchor_reach * d_sine};
  }
  anchor_ = CosineSine::with_sine(anchor.value);
  d_anchor_ = anchor.d / anchor_.cosine;
}

Differential LodeStabilizer::d_turn(const CosineSine& lode, const Section::Shape& potential) const {
  const auto [cosine, sine] = from_anchor(lode);
  return (sine * weight_.d - weight_.value * cosine * d_anchor_) / potential.value;
}

}  // namespace cosserat
