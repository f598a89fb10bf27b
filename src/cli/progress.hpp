#pragma once

#include "cli/time_left.hpp"
#include "problem/problem.hpp"
#include "results/observer.hpp"

#include <set>

namespace cosserat::cli {

enum class ProgressStyle { silent, lines, bar };

/// Prints on standard output. Progress is not worth stopping for, so a closed pipe is ignored.
void show(const std::string& text);

/// Shows how far an analysis is on standard output, and its warnings on standard error.
class Progress {
 public:
  Progress(const problem::Problem& problem, ProgressStyle style)
      : problem_(problem), style_(style) {}

  /// Starts the bar anew. From now on, warnings wait for a call of `warn`.
  void begin_pass();
  void on_iteration(const results::Summary& summary);
  void on_row(const results::HistoryRow& row, const results::Summary& summary);
  void on_trial(const results::SafetyTrial& trial, const results::Summary& summary);
  /// Prints the warnings that are new.
  void warn(const results::Summary& summary);
  /// Prints the last warning now, even if others wait.
  void warn_at_once(const results::Summary& summary);
  /// Takes the bar off the terminal, to make way for other text.
  void clear();

 private:
  void print_warning(const std::string& text);
  void draw(const results::Summary& summary);
  /// Empty where the end of the stage cannot be known.
  [[nodiscard]] std::string time_left_text(const results::Summary& summary) const;

  const problem::Problem& problem_;
  ProgressStyle style_;
  Stopwatch watch_;
  double drawn_at_ = -1;
  TimeLeft time_left_;
  std::size_t timed_stage_ = 0;  // counted from 1
  std::size_t warnings_shown_ = 0;
  std::set<std::string> shown_early_;
  bool holds_back_warnings_ = false;
};

}  // namespace cosserat::cli
