#pragma once

#include <optional>
#include <vector>

namespace cosserat::cli {

/// Foretells when a stage will end, from its recent pace. The mean pace would not do, since the
/// elastic start of a stage can be a hundred times as quick as the rest.
class TimeLeft {
 public:
  /// Takes the time, and the part of the stage that is done.
  void note(double seconds, double done);

  /// As of the last note. It grows while nothing gets done, and is empty until something has been.
  [[nodiscard]] std::optional<double> seconds() const;

 private:
  struct Mark {
    double seconds;
    double done;
  };

  std::vector<Mark> marks_;  // the first note, and each that brought progress
  double now_ = 0;
};

}  // namespace cosserat::cli
