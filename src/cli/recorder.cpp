#include "cli/recorder.hpp"

#include "cli/interrupt.hpp"
#include "output/summary_file.hpp"
#include "platform/ranks.hpp"

namespace cosserat::cli {

void Recorder::on_snapshot(int step, const results::ResultMesh& mesh,
                           const results::Snapshot& snapshot) {
  results_.add_step(output::write_step(results_.path(), step, mesh, snapshot));
}

void Recorder::on_row(const results::HistoryRow& row, const results::Summary& summary) {
  results_.add_row(row);
  update_summary(summary);
  progress_.on_row(row, summary);
}

void Recorder::on_trial(const results::SafetyTrial& trial, const results::Summary& summary) {
  if (trial.end == results::SafetyTrial::End::stands)
    results_.add_safety_row(summary.stages.back().name, trial);
  update_summary(summary);
  progress_.on_trial(trial, summary);
}

void Recorder::on_urgent_warning(const results::Summary& summary) {
  output::write_summary(results_.path(), summary, watch_.seconds());
  progress_.warn_at_once(summary);
}

void Recorder::update_summary(const results::Summary& summary) {
  if (watch_.seconds() < next_summary_) return;
  output::write_summary(results_.path(), summary, watch_.seconds());
  next_summary_ = watch_.seconds() + 0.2;  // replacing a file can take longer than a small step
}

bool Recorder::on_progress(const results::Summary& summary) {
  progress_.on_iteration(summary);
  return !ranks::any(interrupt_requested());
}

void PieceWriter::on_snapshot(int step, const results::ResultMesh& mesh,
                              const results::Snapshot& snapshot) {
  output::write_step(folder_, step, mesh, snapshot);
}

bool PieceWriter::on_progress(const results::Summary& /*summary*/) {
  return !ranks::any(interrupt_requested());
}

}  // namespace cosserat::cli
