#pragma once

#include "report/passes.hpp"

namespace cosserat::report {

struct StoredStage {
  std::string name;
  int steps;
  int iterations;
  int cutbacks;
  double load_factor;
  double peak_load_factor;
  double residual;
  std::optional<double> factor_of_safety;
  std::optional<double> factor_at_least;

  [[nodiscard]] bool is_strength_reduction() const { return factor_of_safety || factor_at_least; }
};

/// What the report shows of `summary.json`, from any release.
struct StoredSummary {
  std::string status;
  std::string message;
  std::string version;
  int cells;
  int unknowns;
  double seconds;
  std::vector<std::string> warnings;
  std::optional<double> mesh_error;
  std::vector<StoredStage> stages = {};
  std::vector<MeshPass> passes = {};  ///< none unless the mesh was adapted
};

/// Throws `DamagedResult`.
StoredSummary parse_summary(const std::string& text);

}  // namespace cosserat::report
