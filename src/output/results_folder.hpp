#pragma once

#include "output/csv_file.hpp"
#include "output/profile_files.hpp"
#include "output/safety_file.hpp"
#include "output/trace_file.hpp"
#include "output/vtk_series.hpp"
#include "problem/problem.hpp"
#include "results/observer.hpp"

namespace cosserat::output {

/// The tables, the VTK series and the checkpoint of a run, which must stay in step.
class ResultsFolder {
 public:
  /// Replaces those of an earlier run or pass. A later pass gives the checkpoint that holds the
  /// earlier ones, and that takes the old one's place at once.
  ResultsFolder(const std::filesystem::path& folder, const problem::Problem& problem, bool traces,
                const Records* earlier_passes = nullptr);
  /// Takes them back to a checkpoint. Throws `InputError`, and changes nothing, if it cannot.
  ResultsFolder(const std::filesystem::path& folder, const Records& checkpoint,
                const problem::Problem& problem, bool traces);

  [[nodiscard]] const std::filesystem::path& path() const { return folder_; }

  void add_row(const results::HistoryRow& row);
  void add_safety_row(const std::string& stage, const results::SafetyTrial& trial) {
    safety_.append(stage, trial);
  }
  void add_profile(const results::ProfileValues& profile) { profiles_.append(profile); }
  void add_iteration(const IterationRecord& record) { trace_.append(record); }
  void add_step(const StepFiles& files) { series_.append(files); }
  /// Adds the state of the files to an analysis's records, and writes them.
  void add_checkpoint(Records& records) const;

 private:
  std::filesystem::path folder_;
  CsvFile history_;
  SafetyFile safety_;
  TraceFile trace_;
  ProfileFiles profiles_;
  VtkSeries series_;
};

}  // namespace cosserat::output
