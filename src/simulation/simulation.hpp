#pragma once

#include "simulation/run_state.hpp"

namespace cosserat::simulation {

/// Takes a problem through its stages, on one mesh.
class Simulation {
 public:
  /// Throws whatever `InputError` is to be thrown. The setup must outlive the simulation.
  explicit Simulation(const Setup& setup) : state_(setup, setup.domain()) {}
  /// The same on a finer mesh.
  Simulation(const Setup& setup, const domain::Domain& domain) : state_(setup, domain) {}

  /// Has `run` go on from a checkpoint. Throws `InputError` if that is of another problem, or
  /// `BadRecord`.
  void resume_from(const Records& checkpoint);

  /// Runs until the last stage ends or one cannot go on; the summary says which. Call it once.
  void run(results::Observer& observer);

  [[nodiscard]] const results::Summary& summary() const { return state_.summary; }
  /// See `Model::memory_estimate`. The summary then has the method of the linear solves.
  [[nodiscard]] double memory_estimate();

  [[nodiscard]] RunState& state() { return state_; }

 private:
  void start(results::Observer& observer);
  void run_stages(results::Observer& observer);

  RunState state_;
  bool has_started_ = false;
};

}  // namespace cosserat::simulation
