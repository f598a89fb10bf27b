#pragma once

#include <filesystem>

#include "analysis/snapshot.hpp"

namespace cosserat {

struct StoredStep {
  int step;
  std::vector<std::filesystem::path> pieces;
};

/// The .vtu files of the last step in a folder's `results.pvd`.
std::optional<StoredStep> last_stored_step(const std::filesystem::path& folder);

/// `results.pvd` and the .vtu file of each of its steps.
class VtkSeries {
 public:
  /// Removes the steps of an earlier series in the folder but for those `kept`, and nothing else.
  explicit VtkSeries(std::filesystem::path folder, std::vector<int> kept = {});

  /// Giving the last step again replaces it.
  void append(int step, const ResultMesh& mesh, const Snapshot& snapshot);

  [[nodiscard]] const std::vector<int>& steps() const { return steps_; }

 private:
  void write_index() const;

  std::filesystem::path folder_;
  std::vector<int> steps_;
  std::string data_sets_;
};

}  // namespace cosserat
