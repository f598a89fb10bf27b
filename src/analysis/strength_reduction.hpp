#pragma once

#include "analysis/model.hpp"
#include "nonlinear/path.hpp"

namespace cosserat {

struct Safety {
  enum class Verdict {
    fails,            ///< within 0.005 above the factor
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

/// Finds the largest reduction of strength under which the model carries the loads of a stage that
/// it has just entered, and leaves it in that state. `on_iteration` may throw to stop the search.
Safety find_factor_of_safety(Model& model, const StageConditions& conditions,
                             SteppingRecord& record, const std::function<void()>& on_iteration);

}  // namespace cosserat
