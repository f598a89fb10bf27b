#include "nonlinear/newton.hpp"

namespace cosserat::nonlinear {
namespace {

int iteration_limit(RetryLevel level) {
  if (level == RetryLevel::undamped) return newton_tuning::most_undamped_iterations;
  return level == RetryLevel::damped ? newton_tuning::most_damped_iterations
                                     : newton_tuning::most_cautious_iterations;
}

/// The tolerance of a linear solve at a relative residual.
double forcing_term(double residual, double tolerance) {
  using namespace forcing_tuning;
  const double enough_to_finish = std::min(loosest_final, final_margin * tolerance / residual);
  return std::max(std::clamp(residual, tightest, loosest), enough_to_finish);
}

/// Tells from the iterations' motion when a load has found no resistance.
class RunawayWatch {
 public:
  explicit RunawayWatch(const EquilibriumSearch& search) : search_(search) {}

  bool has_run_away(const Increment& increment) {
    using namespace runaway_tuning;
    if (!search_.runaway) return false;
    const double distance = (increment.unknowns - search_.guess.unknowns).norm();
    if (!search_.runaway->confirms) return distance > search_.expected_motion;
    const double far =
        far_per_expected_motion * search_.expected_motion + search_.runaway->hardening_motion;
    iterations_far_off_ += distance > far ? 1 : 0;
    return iterations_far_off_ > most_iterations_far_off || distance > no_return_per_far * far;
  }

 private:
  const EquilibriumSearch& search_;
  int iterations_far_off_ = 0;
};

}  // namespace

Newton::Newton(ResidualSystem& system, linear_solver::LinearSolver& solver, double tolerance,
               SolverMonitor monitor)
    : system_(system), solver_(solver), tolerance_(tolerance), monitor_(std::move(monitor)) {}

Attempt Newton::solve(const EquilibriumSearch& search) {
  monitor_.log.flush();  // so that a cut of this attempt is never noted on an earlier iteration
  Attempt attempt{Attempt::End::stalled, search.guess};
  if (!system_.evaluate(search.guess.unknowns, search.committed_factor + search.guess.load_factor))
    return attempt;

  const bool may_damp = search.level != RetryLevel::undamped;
  PseudoTransient continuation(search.level == RetryLevel::cautious);
  RunawayWatch runaway(search);
  int since_substep = 0;
  bool balanced = is_balanced();
  for (int iteration = 1; !balanced; ++iteration) {
    if (runaway.has_run_away(attempt.increment)) {
      attempt.end = Attempt::End::ran_away;
      return attempt;
    }
    if (iteration > iteration_limit(search.level) || continuation.is_exhausted()) return attempt;
    const int substep_interval = continuation.is_heavy() ? substep_tuning::iterations_at_jump
                                 : search.is_rough       ? substep_tuning::iterations_if_rough
                                                         : substep_tuning::iterations_otherwise;
    if (since_substep++ >= substep_interval &&
        suits_substep(attempt.increment.unknowns - search.guess.unknowns, search.is_rough)) {
      system_.begin_substep();
      since_substep = 0;
    }

    const int short_solves = solver_.short_solves();
    const LineSearchResult result = iterate(iteration, search, continuation, attempt.increment);
    if (solver_.short_solves() > short_solves) attempt.had_short_solve = true;
    IterationRecord& record = monitor_.log.latest();
    record.load_factor = search.committed_factor + attempt.increment.load_factor;
    record.line_search = result.length;
    record.residual = relative_residual();
    balanced = record.residual <= tolerance_;

    if (!may_damp && result.length == 0) return attempt;
    if (may_damp) continuation.adapt(result);
    attempt.damped = continuation.was_needed();
    attempt.iterations = iteration;
  }
  attempt.end = Attempt::End::converged;
  const double norm = system_.residual().norm();
  attempt.residual =
      std::max(norm == 0 ? 0 : norm / system_.force_scale(), system_.worst_field_residual());
  return attempt;
}

double Newton::relative_residual() const {
  using namespace newton_tuning;
  const double norm = system_.residual().norm();
  const double whole = system_.force_scale();
  const double local = std::max(scale_per_disturbance * system_.disturbance(),
                                rounding_residual / tolerance_ * whole);
  const double of_forces = norm == 0 ? 0 : norm / std::min(whole, local);
  const double of_fields = system_.worst_field_residual();
  return std::isnan(of_fields) ? HUGE_VAL : std::max(of_forces, of_fields);
}

bool Newton::suits_substep(const Vector& correction, bool is_rough) const {
  if (is_rough) return relative_residual() < substep_tuning::largest_residual_if_rough;
  const bool overshot = system_.residual().dot(correction) > 0;
  return relative_residual() < (overshot ? substep_tuning::largest_residual_if_overshot
                                         : substep_tuning::largest_residual);
}

LineSearchResult Newton::iterate(int iteration, const EquilibriumSearch& search,
                                 const PseudoTransient& continuation, Increment& increment) {
  const double damping = continuation.damping();
  const std::optional<Increment> towards = direction(iteration, search, damping);
  if (!towards || !towards->unknowns.allFinite()) return {};
  Vector viscous_force = Vector::Zero(system_.size());
  if (damping > 0) {
    viscous_force = damping * system_.elastic_force(towards->unknowns -
                                                    towards->load_factor * search.elastic_rate);
  }
  const double radius = std::max(newton_tuning::radius_per_expected_motion * search.expected_motion,
                                 newton_tuning::radius_per_increment * increment.unknowns.norm());
  const SearchLine line{.committed_factor = search.committed_factor,
                        .start = increment,
                        .direction = *towards,
                        .viscous_force = std::move(viscous_force),
                        .radius = radius,
                        .allowed_residual_ratio = continuation.allowed_residual_ratio(),
                        .uses_derivative = (damping > 0 || system_.has_convex_energy()) &&
                                           search.constraint_direction == nullptr,
                        .allows_ascent = continuation.allows_ascent(),
                        .allows_reversal = !search.is_rough};
  const LineSearchResult result = search_line(system_, line);
  increment = increment + result.length * *towards;
  return result;
}

std::optional<Increment> Newton::direction(int iteration, const EquilibriumSearch& search,
                                           double damping) {
  const double residual = relative_residual();
  const Linearization tangent = linearize_tangent(iteration, residual, damping);
  const double precision = forcing_term(residual, tolerance_);
  const std::optional<Vector> balancing = solve_linear(-system_.residual(), precision);
  if (!balancing) return {};
  const Increment correction{*balancing};
  if (search.constraint_direction == nullptr) return correction;

  // Arc length adds as much of the response to load as keeps the constraint.
  const std::optional<Vector> per_load =
      solve_linear(-tangent.load_derivative, forcing_tuning::load_solve_ratio * precision);
  if (!per_load) return {};
  const Vector& constraint = *search.constraint_direction;
  const Increment loading{*per_load, 1};
  const double inelastic_rate = constraint.dot(loading.unknowns - search.elastic_rate);
  return correction + -constraint.dot(correction.unknowns) / inelastic_rate * loading;
}

std::optional<Vector> Newton::elastic_rate(double committed_factor) {
  if (!system_.evaluate(Vector::Zero(system_.size()), committed_factor)) return {};
  const Linearization elastic = linearize_elastic();
  return solve_elastic(-elastic.load_derivative, forcing_tuning::elastic_rate);
}

std::optional<Vector> Newton::elastic_correction() {
  return elastic_response(-system_.residual(), forcing_tuning::elastic_correction);
}

std::optional<Vector> Newton::elastic_response(const Vector& forces, double precision) {
  linearize_elastic();
  return solve_elastic(forces, precision);
}

Linearization Newton::linearize_elastic() {
  monitor_.log.begin_iteration().residual = relative_residual();
  return linearize(0, 1);
}

Linearization Newton::linearize_tangent(int iteration, double residual, double damping) {
  IterationRecord& record = monitor_.log.begin_iteration();
  record.iteration = iteration;
  record.residual = residual;
  record.damping = damping;
  return linearize(1, damping + newton_tuning::regularization);
}

Linearization Newton::linearize(double consistent, double elastic) {
  monitor_.on_iteration();
  Linearization derivatives = system_.linearize(consistent, elastic);
  solver_.set_operator(derivatives.matrix, derivatives.symmetric);
  return derivatives;
}

// No damping or shorter step could make this matrix any easier.
std::optional<Vector> Newton::solve_elastic(const Vector& right_side, double precision) {
  const int before = solver_.short_solves();
  std::optional<Vector> solution = solve_linear(right_side, precision);
  if (solver_.short_solves() > before) throw linear_solver::SolveFellShort{};
  return solution;
}

std::optional<Vector> Newton::solve_linear(const Vector& right_side, double precision) {
  const std::int64_t before = solver_.krylov_iterations();
  std::optional<Vector> solution = solver_.solve(right_side, precision);
  monitor_.log.latest().krylov_iterations += static_cast<int>(solver_.krylov_iterations() - before);
  return solution;
}

}  // namespace cosserat::nonlinear
