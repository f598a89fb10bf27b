#pragma once

#include "analysis/conditions.hpp"
#include "nonlinear/system.hpp"

namespace cosserat {

/// What one stage hands on to the next, besides the body's state.
struct LoadHistory {
  Vector applied_load;       ///< on all the unknowns
  double largest_force = 0;  ///< the norm of the internal forces
};

/// The equilibrium of a body during one stage. As the load factor goes from 0 to 1, prescribed
/// motions go from where they stand to their targets, and the forces on the free unknowns go from
/// the internal forces at the start to the stage's load.
class StageSystem final : public System {
 public:
  /// Keeps `history` up to date with each commit.
  StageSystem(Body& body, const StageConditions& conditions, Equations& equations,
              LoadHistory& history);

  [[nodiscard]] int size() const override { return equations_.size(); }
  [[nodiscard]] bool evaluate(const Vector& increment, double load_factor) override;
  void commit() override;
  [[nodiscard]] const Vector& residual() const override { return residual_; }
  [[nodiscard]] double force_scale() const override;
  [[nodiscard]] Linearization linearize(double consistent, double elastic) override;

 private:
  [[nodiscard]] double norm(const Vector& forces) const;

  Body& body_;
  Equations& equations_;
  LoadHistory& history_;
  bool symmetric_;
  double least_stiffness_;

  // On all the unknowns.
  Vector motion_rate_;
  Vector start_load_;
  Vector load_rate_;

  double committed_factor_ = 0;
  double trial_factor_ = 0;
  double rounding_floor_ = 0;
  Vector residual_;
};

}  // namespace cosserat
