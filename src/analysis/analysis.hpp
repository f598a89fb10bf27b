#pragma once

#include "analysis/publisher.hpp"
#include "analysis/resolution.hpp"
#include "analysis/signature.hpp"
#include "nonlinear/path.hpp"

namespace cosserat {

/// Takes a problem through its stages.
class Analysis {
 public:
  /// Throws whatever `InputError` is to be thrown. The problem must outlive the analysis.
  explicit Analysis(const Problem& problem);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  /// Has `run` go on from a checkpoint. Throws `InputError` if that is of another problem.
  void resume_from(const Records& checkpoint);

  /// Runs until the last stage ends or one cannot go on; the summary says which. Call it once.
  void run(Observer& observer);

  [[nodiscard]] const Summary& summary() const { return summary_; }
  [[nodiscard]] double memory_estimate() { return model_.memory_estimate(); }

 private:
  struct Stepping;

  void run_loading_stage(Observer& observer);
  void run_safety_stage(Observer& observer);
  /// Reports rows until the stage ends, and says how it did.
  Outcome follow(Stepping& stepping, Observer& observer);
  /// Returns whether that row meets the stage's `until`.
  bool report_step(Stepping& stepping, Observer& observer);
  void stop(Status status, std::string message);

  /// `stepping` is null between stages.
  void write_checkpoint(Stepping* stepping, Observer& observer);
  void persist(const Archive& archive);

  const Problem& problem_;
  Summary summary_;
  Model model_;
  Publisher publisher_;
  ResolutionWatch resolution_;
  Signature signature_;
  int input_warnings_;  // the first so many of the summary's
  int finished_stages_ = 0;
  bool has_started_ = false;
  std::optional<Records> unfinished_stage_;  // the checkpoint, if it lies within a stage
};

}  // namespace cosserat
