#pragma once

#include "analysis/observer.hpp"
#include "analysis/resolution.hpp"
#include "analysis/stage_system.hpp"
#include "nonlinear/path.hpp"

namespace cosserat {

/// Takes a problem through its stages.
class Analysis {
 public:
  /// Prepares every stage, so that whatever `InputError` is to be thrown is thrown here. The
  /// problem must outlive the analysis.
  explicit Analysis(const Problem& problem);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;
  ~Analysis();

  /// Runs until the last stage ends or one cannot go on; the summary says which. Call it once.
  void run(Observer& observer);

  [[nodiscard]] const Summary& summary() const { return summary_; }
  [[nodiscard]] const ResultMesh& result_mesh() const { return result_mesh_; }

  /// The bytes that a run will need at its peak. This orders the equations of the largest stage.
  [[nodiscard]] double memory_estimate();

 private:
  struct Algebra;

  void prepare_algebra(const StageConditions& conditions);
  void run_stage(int index, Observer& observer);
  /// Reports rows until the stage ends, and says how it did.
  Outcome follow(int index, Path& path, Observer& observer);
  void report_row(int stage, double load_factor, int iterations, Observer& observer);
  /// Of the last row. `mechanism` is a motion of the equations' unknowns, or empty.
  void report_snapshot(Observer& observer, const Vector& mechanism = {});

  const Problem& problem_;
  Summary summary_;
  Body body_;
  ResultMesh result_mesh_;
  std::vector<StageConditions> conditions_;
  std::vector<Probe> probes_;
  LoadHistory load_history_;
  std::unique_ptr<Algebra> algebra_;
  ResolutionWatch resolution_;
  HistoryRow row_ = {};  // the last
  int last_snapshot_ = none;
};

}  // namespace cosserat
