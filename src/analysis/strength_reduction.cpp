// The factor rises from one state of equilibrium to the next. It has reached failure only when a
// step of `resolution` makes the body run away: iterations that merely fail prove nothing.

#include "analysis/strength_reduction.hpp"

namespace cosserat {
namespace {

constexpr double resolution = 0.004;
constexpr double least_factor = 1.0 / 32;
constexpr double largest_factor = 100;
constexpr double longest_relative_step = 0.2;

struct LoadsRunAway {};

class StrengthReduction {
 public:
  StrengthReduction(Model& model, const StageConditions& conditions, SteppingRecord& record,
                    const std::function<void()>& on_iteration)
      : model_(model),
        conditions_(conditions),
        algebra_(model.algebra_for(conditions.prescribed)),
        record_(record),
        on_iteration_([&record, on_iteration] {
          ++record.iterations;
          on_iteration();
        }) {}

  Safety run() {
    const Records start = model_.save();
    Outcome outcome = Outcome::stalled;
    for (; factor_ >= least_factor; factor_ /= 2) {
      model_.reduce_strength(factor_);
      StageSystem system(model_.body, conditions_, algebra_.equations, model_.history);
      Newton newton(system, *algebra_.solver, model_.problem.tolerance, on_iteration_);
      outcome = apply_loads(system, newton);
      if (outcome == Outcome::finished) return weaken(system, newton);
      model_.restore(start);
    }
    return {outcome == Outcome::collapsed ? Safety::Verdict::never_stands
                                          : Safety::Verdict::never_converges,
            least_factor};
  }

 private:
  /// It gives up at the first sign of collapse, since a stronger start finds the same factor.
  Outcome apply_loads(StageSystem& system, const Newton& newton) {
    if (system.evaluate(Vector::Zero(system.size()), 1) && newton.is_balanced()) {
      system.commit();
      return Outcome::finished;
    }
    Path path(system, *algebra_.solver, model_.problem.tolerance, [&] {
      on_iteration_();
      if (factor_ > least_factor && path.impasse().mechanism.size() > 0) throw LoadsRunAway{};
    });
    const std::unique_ptr<Control> control = make_load_control(path, 1);
    Outcome outcome = Outcome::stepped;
    try {
      while (outcome == Outcome::stepped) outcome = control->advance();
    } catch (const LoadsRunAway&) {
      outcome = Outcome::collapsed;
    }
    record_.cutbacks += path.record().cutbacks;
    record_.residual = std::max(record_.residual, path.record().residual);
    return outcome;
  }

  Safety weaken(StageSystem& system, Newton& newton) {
    record_.load_factor = record_.peak_load_factor = 1;
    total_ = rate_ = still_ = Vector::Zero(system.size());
    whole_motion_ = elastic_motion_ =
        elastic_response(system, algebra_.equations.gather_forces(conditions_.load));
    Safety safety{Safety::Verdict::never_fails, largest_factor};
    double step = longest_relative_step / 2 * factor_;
    double ceiling = HUGE_VAL;  // the least factor at which a longer step ran away
    for (int stalls = 0; factor_ < largest_factor;) {
      step = std::min(
          {step, longest_relative_step * factor_, std::max((ceiling - factor_) / 2, resolution)});
      const bool is_short = step <= resolution;
      const int before = record_.iterations;
      Attempt attempt =
          try_step(system, newton, step, stalls > 0 ? Effort::patient : Effort::damped);
      if (system.is_loaded() && attempt.end == Attempt::End::converged &&
          doubles_the_motion(attempt))
        attempt.end = Attempt::End::ran_away;
      // If many points start to soften in one step, it can miss the band.
      if (attempt.end == Attempt::End::converged && (is_short || system.yielding(1).onset < 0.1)) {
        accept(system, attempt, step);
        if (factor_ >= ceiling) ceiling = HUGE_VAL;
        step = std::max(resolution, record_.iterations - before < 15 ? 2 * step : step);
        stalls = 0;
        continue;
      }
      ++record_.cutbacks;
      if (attempt.end == Attempt::End::ran_away && is_short) {
        safety = {Safety::Verdict::fails, factor_, attempt.increment.unknowns};
        break;
      }
      if (attempt.end == Attempt::End::ran_away) ceiling = factor_ + step;
      if (is_short && ++stalls == 4) {
        safety = {Safety::Verdict::unknown, factor_};
        break;
      }
      measure_against_yielding_zone(system, step);
      if (!is_short) step = std::max(resolution, step / 2);
      if (stalls > 1) step /= 4;
    }
    model_.reduce_strength(factor_);
    return safety;
  }

  Vector elastic_response(StageSystem& system, const Vector& forces) {
    on_iteration_();
    algebra_.solver->set_matrix(*system.linearize(0, 1).matrix, true);
    return algebra_.solver->solve(forces, 1e-3).value_or(still_);
  }

  /// The settlement of deep ground under its weight is no measure for a small pit in it.
  void measure_against_yielding_zone(StageSystem& system, double step) {
    if (total_.isZero(0) || whole_motion_.norm() < 100 * total_.norm()) return;
    system.drop_waypoints();
    if (!system.evaluate(still_, 1)) return;
    const Vector zone = 100 * elastic_response(system, system.residual() * factor_ / step);
    elastic_motion_ = !zone.isZero(0) && zone.norm() < whole_motion_.norm() ? zone : whole_motion_;
  }

  /// The couple stresses in a band keep growing with its slip, so past failure there can still be
  /// equilibrium, at motions that small strains do not describe.
  [[nodiscard]] bool doubles_the_motion(const Attempt& attempt) const {
    const auto largest = [](const Vector& motion) { return motion.lpNorm<Eigen::Infinity>(); };
    return largest(attempt.increment.unknowns) >
           std::max(largest(total_), 2 * largest(elastic_motion_));
  }

  Attempt try_step(StageSystem& system, Newton& newton, double step, Effort effort) {
    system.drop_waypoints();
    model_.reduce_strength(factor_ + step);
    // What the step puts out of balance shows the size of the forces in the yielding zone.
    if (system.evaluate(still_, 1))
      system.set_disturbance(system.residual().norm() * factor_ / step);
    const Increment guess{step * rate_};
    return newton.solve({.committed_factor = 1,
                         .guess = guess,
                         .elastic_rate = still_,
                         .held_direction = nullptr,
                         .usual_motion = elastic_motion_.norm() + total_.norm(),
                         .confirms_runaway = step <= resolution,
                         .effort = effort});
  }

  void accept(StageSystem& system, const Attempt& attempt, double step) {
    system.commit();
    factor_ += step;
    rate_ = attempt.increment.unknowns / step;
    total_ += attempt.increment.unknowns;
    record_.residual = std::max(record_.residual, attempt.residual);
  }

  Model& model_;
  const StageConditions& conditions_;
  Model::Algebra& algebra_;
  SteppingRecord& record_;
  std::function<void()> on_iteration_;

  double factor_ = 1;      // of the committed state
  Vector whole_motion_;    // elastic, under the whole load
  Vector elastic_motion_;  // a motion many times as large has run away
  Vector still_;
  Vector rate_;   // of the motion with the factor, in the last step
  Vector total_;  // since the loads were all on
};

}  // namespace

Safety find_factor_of_safety(Model& model, const StageConditions& conditions,
                             SteppingRecord& record, const std::function<void()>& on_iteration) {
  return StrengthReduction(model, conditions, record, on_iteration).run();
}

}  // namespace cosserat
