#pragma once

#include "cli/progress.hpp"
#include "output/results_folder.hpp"

namespace cosserat::cli {

/// The first rank's observer. It sends the results to the folder and the progress to the terminal.
class Recorder final : public results::Observer {
 public:
  Recorder(output::ResultsFolder& results, Progress& progress, const Stopwatch& watch)
      : results_(results), progress_(progress), watch_(watch) {}

  void on_snapshot(int step, const results::ResultMesh& mesh,
                   const results::Snapshot& snapshot) override;
  void on_row(const results::HistoryRow& row, const results::Summary& summary) override;
  void on_profile(const results::ProfileValues& profile) override { results_.add_profile(profile); }
  void on_trial(const results::SafetyTrial& trial, const results::Summary& summary) override;
  void on_iteration(const IterationRecord& record) override { results_.add_iteration(record); }
  void on_urgent_warning(const results::Summary& summary) override;
  void on_checkpoint(Records& records) override { results_.add_checkpoint(records); }
  bool on_progress(const results::Summary& summary) override;

 private:
  void update_summary(const results::Summary& summary);

  output::ResultsFolder& results_;
  Progress& progress_;
  const Stopwatch& watch_;
  double next_summary_ = 0;
};

/// The observer of every other rank.
class PieceWriter final : public results::Observer {
 public:
  explicit PieceWriter(std::filesystem::path folder) : folder_(std::move(folder)) {}

  void on_snapshot(int step, const results::ResultMesh& mesh,
                   const results::Snapshot& snapshot) override;
  void on_row(const results::HistoryRow& /*row*/, const results::Summary& /*summary*/) override {}
  void on_trial(const results::SafetyTrial& /*trial*/,
                const results::Summary& /*summary*/) override {}
  void on_checkpoint(Records& /*records*/) override {}
  bool on_progress(const results::Summary& summary) override;

 private:
  std::filesystem::path folder_;
};

}  // namespace cosserat::cli
