#pragma once

#include "core/archive.hpp"
#include "nonlinear/newton.hpp"
#include "stepping/system.hpp"
#include "stepping/thresholds.hpp"

namespace cosserat::stepping {

/// Tells from the cost of the last steps when a path is rough: when it has instabilities in every
/// step, however short, as a non-associated soil has in cells much larger than its length.
class Roughness {
 public:
  /// The system must outlive this.
  explicit Roughness(const StepErrorEstimator& system) : system_(system) {}

  /// Takes an attempt that was accepted.
  void count(const nonlinear::Attempt& attempt) {
    using namespace roughness_tuning;
    const int iterations = std::min(attempt.iterations, most_counted_iterations);
    mean_iterations_ += weight_of_last_step * (iterations - mean_iterations_);
  }

  [[nodiscard]] bool is_rough() const {
    return mean_iterations_ > roughness_tuning::least_mean_iterations && system_.may_be_rough();
  }

  void persist(const Archive& archive) { archive.optional("mean_iterations", mean_iterations_); }

 private:
  const StepErrorEstimator& system_;
  double mean_iterations_ = 0;
};

}  // namespace cosserat::stepping
