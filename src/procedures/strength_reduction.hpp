#pragma once

#include "model/model.hpp"
#include "procedures/stage_system.hpp"
#include "results/safety_trial.hpp"
#include "stepping/control.hpp"
#include "stepping/step_size.hpp"

namespace cosserat::procedures {

struct Safety {
  enum class Verdict {
    fails,            ///< within the resolution above the factor
    never_fails,      ///< up to the factor, which is the largest that is tried
    never_stands,     ///< down to the factor, which is the least that is tried
    never_converges,  ///< the same, but nothing ran away
    unknown,          ///< above the factor there is neither equilibrium nor a motion that runs away
  };

  Verdict verdict;
  double factor;
  Vector mechanism = {};  ///< on the stage's equations

  [[nodiscard]] bool has_stable_state() const {
    return verdict != Verdict::never_stands && verdict != Verdict::never_converges;
  }
};

/// What the same search has found on a coarser mesh.
struct SafetyHint {
  double factor;
  double tolerance;  ///< the relative error that is wanted of the finer one's
};

/// The rise of the factor that proves a failure.
double resolution_of_search(const std::optional<SafetyHint>& hint);

/// Seeks the largest reduction of strength under which the model carries the loads of the stage
/// that it is in, and leaves it in that state.
class StrengthReduction {
 public:
  /// It counts its work in `record`. The monitor may throw to stop a trial.
  StrengthReduction(model::Model& model, SteppingRecord& record,
                    const nonlinear::SolverMonitor& monitor,
                    const std::optional<SafetyHint>& hint = {});
  StrengthReduction(const StrengthReduction&) = delete;
  StrengthReduction& operator=(const StrengthReduction&) = delete;

  /// Call it until there is a result.
  results::SafetyTrial try_next();
  [[nodiscard]] const std::optional<Safety>& result() const { return result_; }

  /// Under which the loads went on, or will be tried next: 1, or less if they failed at that, here
  /// or on the coarser mesh.
  [[nodiscard]] double starting_factor() const { return starting_factor_; }

  /// Between trials.
  void persist(const Archive& archive);

 private:
  void count_iteration();
  void set_up_system();
  results::SafetyTrial try_loading();
  stepping::Outcome apply_loads();
  results::SafetyTrial try_weakening();
  nonlinear::Attempt try_step(double step);
  void accept(const nonlinear::Attempt& attempt, double step, int iterations);
  void reject(const nonlinear::Attempt& attempt, double step);
  void finish(Safety safety);
  results::SafetyTrial describe(double factor, results::SafetyTrial::End end);

  Vector elastic_response(const Vector& forces);
  void measure_against_yielding_zone(double step);
  [[nodiscard]] bool doubles_the_motion(const nonlinear::Attempt& attempt) const;

  model::Model& model_;
  model::LinearSystem& linear_;
  std::optional<model::MovingWater> water_;
  SteppingRecord& record_;
  nonlinear::SolverMonitor monitor_;
  std::unique_ptr<StageSystem> system_;
  std::unique_ptr<nonlinear::Newton> newton_;
  std::optional<Safety> result_;

  double resolution_;
  double starting_factor_ = 1;
  bool is_loaded_ = false;
  double factor_ = 1;  // of the committed state, once the loads are on
  double trial_factor_ = 1;
  stepping::StepSizeController sizes_;
  int accepted_steps_ = 0;  // those that applied the loads included
  int iterations_reported_ = 0;
  Vector still_;
  Vector whole_motion_;    // elastic, under the whole load
  Vector elastic_motion_;  // a motion many times as large has run away
  Vector rate_;            // of the motion with the factor, in the last step
  Vector total_;           // since the loads were all on
};

}  // namespace cosserat::procedures
