#pragma once

#include "analysis/observer.hpp"
#include "analysis/stage_system.hpp"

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
  [[nodiscard]] const Body& body() const { return body_; }

  /// The bytes that a run will need at its peak.
  [[nodiscard]] double memory_estimate() const;

 private:
  struct Algebra;

  void run_stage(int index, Observer& observer);
  void report(int stage, double load_factor, int iterations, bool with_snapshot,
              Observer& observer);

  const Problem& problem_;
  Summary summary_;
  Body body_;
  ResultMesh result_mesh_;
  Conditions conditions_;
  std::vector<Probe> probes_;
  LoadHistory load_history_;
  std::unique_ptr<Algebra> algebra_;
  int next_step_ = 0;
  int last_snapshot_ = none;
};

}  // namespace cosserat
