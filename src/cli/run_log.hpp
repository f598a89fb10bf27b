#pragma once

#include "cli/commands.hpp"
#include "cli/recorder.hpp"
#include "simulation/study.hpp"

namespace cosserat::cli {

/// What the first rank writes of a run, pass by pass: its results folder, and its progress.
class RunLog {
 public:
  RunLog(const Options& options, const problem::Problem& problem, output::Job job,
         const Stopwatch& watch);

  /// `checkpoint` is the one that the pass resumes within, if any. That is large, and is dropped
  /// once it has served. The observer lasts until the next call.
  results::Observer& begin_pass(simulation::Study& study, std::optional<Records>& checkpoint);
  /// Of one that another follows.
  void end_pass(const results::Summary& summary);
  void end_run(results::Summary summary);
  /// Of one that an error has ended, from what is on disk.
  void report_broken_run() const;

 private:
  void open_results(simulation::Study& study, const std::optional<Records>& checkpoint);
  void announce_start(const results::Summary& summary) const;
  void announce_pass(const results::Summary& summary) const;
  void announce_end(const results::Summary& summary) const;

  const Options& options_;
  const problem::Problem& problem_;
  output::Job job_;
  const Stopwatch& watch_;
  std::optional<output::ResultsFolder> results_;
  std::optional<Progress> progress_;
  std::optional<Recorder> recorder_;
};

}  // namespace cosserat::cli
