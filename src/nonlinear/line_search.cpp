#include "nonlinear/line_search.hpp"

#include <optional>
#include <stdexcept>

#include "nonlinear/thresholds.hpp"

namespace cosserat::nonlinear {
namespace {

LinearizationFit fit_of_full_step(double residual_ratio) {
  if (residual_ratio > 1) return LinearizationFit::weak;
  if (residual_ratio < line_search_tuning::excellent_ratio) return LinearizationFit::excellent;
  return residual_ratio < line_search_tuning::good_ratio ? LinearizationFit::good
                                                         : LinearizationFit::fair;
}

class LineSearch {
 public:
  LineSearch(ResidualSystem& system, const SearchLine& line)
      : system_(system),
        line_(line),
        start_residual_(system.residual().norm()),
        start_derivative_(directional_derivative()),
        longest_(line.radius > 0 ? line.radius / line.direction.unknowns.norm() : 1),
        full_(std::min(1.0, longest_)) {}

  LineSearchResult run() {
    const double full_ratio = residual_ratio_at(full_);
    if (line_.uses_derivative && start_derivative_ < 0) return settle(descend(full_ratio));

    // A direction that opposes the forces leads to an unstable equilibrium, or to none.
    if (line_.uses_derivative && start_derivative_ > 0 &&
        (full_ratio > line_search_tuning::good_ratio || !line_.allows_ascent)) {
      if (const double length = line_.allows_reversal ? reversed_length() : 0; length != 0)
        return settle({length, LinearizationFit::fair});
      if (!line_.allows_ascent) return settle({});  // enough damping turns the direction round
    }
    return settle(backtrack(full_ratio));
  }

 private:
  /// Of the energy, where there is one. It is negative if the forces do work along the direction.
  [[nodiscard]] double directional_derivative() const {
    return system_.residual().dot(line_.direction.unknowns);
  }

  bool move_to(double length) {
    const Increment there = line_.start + length * line_.direction;
    const bool exists =
        system_.evaluate(there.unknowns, line_.committed_factor + there.load_factor);
    trial_length_ = exists ? length : NAN;
    return exists;
  }

  double residual_ratio_at(double length) {
    if (!move_to(length)) return HUGE_VAL;
    return (system_.residual() + length * line_.viscous_force).norm() / start_residual_;
  }

  LineSearchResult backtrack(double full_ratio) {
    using namespace line_search_tuning;
    if (full_ratio < line_.allowed_residual_ratio || (full_ < 1 && full_ratio < plateau_ratio))
      return {full_, fit_of_full_step(full_ratio)};
    for (const double part : backtracking_parts) {
      if (residual_ratio_at(part * full_) < line_.allowed_residual_ratio) {
        return {part * full_,
                part >= least_backtracked_part ? LinearizationFit::weak : LinearizationFit::failed};
      }
    }
    return {};
  }

  /// From the trial state at the full step, goes back to a length at which the derivative has
  /// eased. Where there is an energy this lowers it, and a material that stiffens abruptly, as
  /// slack sand does, cannot fool it as it does the residual.
  LineSearchResult descend(double full_ratio) {
    using namespace line_search_tuning;
    struct Sample {
      double length;
      double derivative;
    };
    Sample short_of{0, start_derivative_};
    std::optional<Sample> past;
    double length = full_;
    double ratio = full_ratio;
    for (int trial = 0; trial < most_derivative_trials; ++trial) {
      const Sample here{length, std::isfinite(ratio) ? directional_derivative() : HUGE_VAL};
      if (std::abs(here.derivative) < derivative_reduction * -start_derivative_) break;
      if (here.derivative < 0)
        short_of = here;
      else
        past = here;
      if (!past) break;  // the energy falls along the whole step
      const double root = short_of.derivative / (short_of.derivative - past->derivative);
      length = std::lerp(short_of.length, past->length,
                         std::clamp(root, least_part_of_bracket, greatest_part_of_bracket));
      ratio = residual_ratio_at(length);
    }
    if (!std::isfinite(ratio)) length = short_of.length;
    return {length, fit_of_descent(length, full_ratio)};
  }

  [[nodiscard]] LinearizationFit fit_of_descent(double length, double full_ratio) const {
    using namespace line_search_tuning;
    if (length >= 1 && full_ratio > least_weak_descent_ratio) return LinearizationFit::weak;
    if (length >= 1 && full_ratio <= least_fair_descent_ratio)
      return full_ratio < excellent_ratio ? LinearizationFit::excellent : LinearizationFit::good;
    if (length >= least_fair_part * full_) return LinearizationFit::fair;
    return length >= least_weak_part * full_ ? LinearizationFit::weak : LinearizationFit::failed;
  }

  /// Lengthens a step against the direction while the forces keep driving it and stay smooth. 0 if
  /// they do not at first.
  double reversed_length() {
    using namespace line_search_tuning;
    double reached = 0;
    double residual = start_residual_;
    for (double length = 1; length <= longest_ && move_to(-length); length *= reversal_expansion) {
      const bool is_driven =
          directional_derivative() >= least_derivative_in_reversal * start_derivative_;
      if (!is_driven || system_.residual().norm() > most_growth_in_reversal * residual) break;
      reached = -length;
      residual = system_.residual().norm();
    }
    return reached;
  }

  /// Leaves the trial state at the result's length.
  LineSearchResult settle(const LineSearchResult& result) {
    if (trial_length_ != result.length && !move_to(result.length))
      throw std::logic_error("a state that existed is gone");
    return result;
  }

  ResidualSystem& system_;
  const SearchLine& line_;
  double start_residual_;
  double start_derivative_;
  double longest_;  // the length that reaches the trust radius
  double full_;     // the Newton step, or as much of it as the radius allows
  double trial_length_ = 0;
};

}  // namespace

LineSearchResult search_line(ResidualSystem& system, const SearchLine& line) {
  return LineSearch(system, line).run();
}

}  // namespace cosserat::nonlinear
