#pragma once

#include <filesystem>

#include "analysis/snapshot.hpp"

namespace cosserat {

/// `results.pvd` and the .vtu file of each of its steps.
class VtkSeries {
 public:
  /// Removes the steps of an earlier series in the folder, and nothing else.
  VtkSeries(std::filesystem::path folder, const ResultMesh& mesh);

  /// Giving the last step again replaces it.
  void append(int step, const Snapshot& snapshot);

 private:
  void write_index() const;

  std::filesystem::path folder_;
  const ResultMesh& mesh_;
  std::string data_sets_;
};

}  // namespace cosserat
