#include "nonlinear/newton.hpp"

namespace cosserat {
namespace {

/// Points on a corner or the apex have singular tangents; a trace of elasticity keeps the matrix
/// regular. It only steers the iterations, and is no part of the residual.
constexpr double elastic_trace = 1e-9;

// A step is split where its iterations meet a jump of the residual or wander for long, if they are
// near enough to the path.
constexpr int least_iterations_to_waypoint = 4;
constexpr int most_iterations_to_waypoint = 20;

int iteration_limit(Effort effort) {
  return effort == Effort::plain ? 12 : effort == Effort::damped ? 150 : 400;
}

/// Tells from the iterations' motion when a load has found no resistance.
class RunawayWatch {
 public:
  RunawayWatch(const Search& search, double hardening_motion)
      : search_(search), hardening_motion_(hardening_motion) {}

  bool has_run_away(const Increment& increment) {
    const double distance = (increment.unknowns - search_.guess.unknowns).norm();
    if (!search_.confirms_runaway) return distance > search_.usual_motion;
    const double far = 5 * search_.usual_motion + hardening_motion_;
    iterations_afar_ += distance > far ? 1 : 0;
    return iterations_afar_ > 10 || distance > 200 * far;
  }

 private:
  const Search& search_;
  double hardening_motion_;
  int iterations_afar_ = 0;
};

}  // namespace

Newton::Newton(System& system, LinearSolver& solver, double tolerance,
               std::function<void()> on_iteration)
    : system_(system),
      solver_(solver),
      tolerance_(tolerance),
      on_iteration_(std::move(on_iteration)) {}

std::optional<Vector> Newton::elastic_rate(double committed_factor) {
  if (!system_.evaluate(Vector::Zero(system_.size()), committed_factor)) return {};
  const Linearization elastic = linearize(0, 1);
  return solver_.solve(-elastic.load_derivative, 1e-12);  // an elastic stage needs no other solve
}

std::optional<Vector> Newton::elastic_correction() {
  linearize(0, 1);
  // Precise, since it steers arc length, whose steps should not depend on the linear solver.
  return solver_.solve(-system_.residual(), 1e-9);
}

Linearization Newton::linearize(double consistent, double elastic) {
  on_iteration_();
  Linearization derivatives = system_.linearize(consistent, elastic);
  solver_.set_matrix(*derivatives.matrix, derivatives.symmetric);
  return derivatives;
}

Attempt Newton::solve(const Search& search) {
  Attempt attempt{Attempt::End::stalled, search.guess};
  if (!system_.evaluate(search.guess.unknowns, search.committed_factor + search.guess.load_factor))
    return attempt;

  const bool may_damp = search.effort != Effort::plain;
  Damping damping(may_damp && needed_damping_, search.effort == Effort::patient);
  RunawayWatch runaway(search, system_.hardening_motion());
  int since_waypoint = 0;
  for (int iteration = 0; !is_balanced(); ++iteration) {
    if (system_.is_loaded() && runaway.has_run_away(attempt.increment)) {
      attempt.end = Attempt::End::ran_away;
      return attempt;
    }
    if (iteration == iteration_limit(search.effort) || damping.is_exhausted()) return attempt;
    if (since_waypoint++ >=
            (damping.is_heavy() ? least_iterations_to_waypoint : most_iterations_to_waypoint) &&
        suits_waypoint(attempt.increment.unknowns - search.guess.unknowns)) {
      system_.add_waypoint();
      since_waypoint = 0;
    }

    const Advance advance = iterate(search, damping, attempt.increment);
    if (!may_damp && advance.length == 0) return attempt;
    if (may_damp) damping.adapt(advance);
    attempt.damped = damping.was_needed();
  }
  needed_damping_ = attempt.damped;
  attempt.end = Attempt::End::converged;
  const double norm = system_.residual().norm();
  attempt.residual = norm == 0 ? 0 : norm / system_.force_scale();
  return attempt;
}

// Plastic flow up to a waypoint stays, so an iterate that has overshot must be all but balanced.
bool Newton::suits_waypoint(const Vector& correction) const {
  const bool overshot = system_.residual().dot(correction) > 0;
  return relative_residual() < (overshot ? 5e-4 : 1e-2);
}

// The weight of wide ground could hide the whole imbalance of a small footing or pit.
double Newton::relative_residual() const {
  constexpr double rounding = 1e-11;
  const double norm = system_.residual().norm();
  const double whole = system_.force_scale();
  const double local = std::max(100 * system_.disturbance(), rounding / tolerance_ * whole);
  return norm == 0 ? 0 : norm / std::min(whole, local);
}

std::optional<Increment> Newton::direction(const Search& search, double damping) {
  const Linearization tangent = linearize(1, damping + elastic_trace);
  // Far from the answer, points that switch between loading and unloading spoil a precise solve
  // anyway.
  const double residual = relative_residual();
  const double enough_to_finish = std::min(0.1, 0.3 * tolerance_ / residual);
  const double precision = std::max(std::clamp(residual, 1e-8, 0.005), enough_to_finish);
  const std::optional<Vector> balancing = solver_.solve(-system_.residual(), precision);
  if (!balancing) return {};
  const Increment correction{*balancing};
  if (search.held_direction == nullptr) return correction;

  // Near a peak the two answers are huge and nearly cancel, so this one must be precise too.
  const std::optional<Vector> per_load = solver_.solve(-tangent.load_derivative, 1e-2 * precision);
  if (!per_load) return {};
  const Increment loading{*per_load, 1};
  const double inelastic_rate = search.held_direction->dot(loading.unknowns - search.elastic_rate);
  return correction + -search.held_direction->dot(correction.unknowns) / inelastic_rate * loading;
}

Advance Newton::iterate(const Search& search, const Damping& damping, Increment& increment) {
  const std::optional<Increment> towards = direction(search, damping.value());
  if (!towards || !towards->unknowns.allFinite()) return {};
  Vector drag = Vector::Zero(system_.size());
  if (damping.value() > 0) {
    drag = damping.value() *
           system_.elastic_force(towards->unknowns - towards->load_factor * search.elastic_rate);
  }
  const Line line{.committed_factor = search.committed_factor,
                  .start = increment,
                  .direction = *towards,
                  .drag = std::move(drag),
                  .radius = std::max(search.usual_motion / 2, 3 * increment.unknowns.norm()),
                  .may_slide = damping.value() > 0 && search.held_direction == nullptr,
                  .may_climb = damping.may_climb()};
  const Advance advance = search_line(system_, line, damping.allowed_remainder());
  increment = increment + advance.length * *towards;
  return advance;
}

}  // namespace cosserat
