#pragma once

#include <optional>
#include "core/iteration_record.hpp"
#include "results/safety_trial.hpp"
#include "results/snapshot.hpp"
#include "results/summary.hpp"

namespace cosserat::results {

struct HistoryRow {
  int step = none;
  std::string stage;
  double load_factor = 0;
  int iterations = 0;
  std::vector<double> values;
  std::optional<double> time = {};  ///< if any passes in the analysis
};

/// One of the problem's profiles at the end of a stage.
struct ProfileValues {
  int profile;  ///< its place among them
  std::string stage;
  Eigen::MatrixXd values;  ///< by point and field; not a number where there is no cell
};

/// Receives an analysis's results as they come. Each rank has one, which gets that rank's piece of
/// a snapshot. The first rank's gets whole checkpoints.
class Observer {
 public:
  virtual ~Observer() = default;

  virtual void on_snapshot(int step, const ResultMesh& mesh, const Snapshot& snapshot) = 0;
  virtual void on_row(const HistoryRow& row, const Summary& summary) = 0;
  virtual void on_profile(const ProfileValues& /*profile*/) {}
  /// Of the strength reduction that is the summary's last stage.
  virtual void on_trial(const SafetyTrial& trial, const Summary& summary) = 0;
  /// Each iteration comes once it is known whether its step was cut, and before any checkpoint.
  virtual void on_iteration(const IterationRecord& /*record*/) {}
  /// The summary's last warning is of use only while the run goes on, and so must not wait.
  virtual void on_urgent_warning(const Summary& /*summary*/) {}
  /// All that `Simulation::resume_from` needs to go on from here. The observer may add its own.
  virtual void on_checkpoint(Records& records) = 0;
  /// Called at each iteration. Returning false, as all the ranks then must, interrupts the
  /// analysis.
  [[nodiscard]] virtual bool on_progress(const Summary& summary) = 0;
};

}  // namespace cosserat::results
