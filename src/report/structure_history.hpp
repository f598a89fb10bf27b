#pragma once

#include "report/stored_structures.hpp"

namespace cosserat::report {

/// A stage, and the steps that belong to it.
struct StageSteps {
  std::string name;
  int first;
  int last;
  bool is_strength_reduction = false;
  bool is_finished = true;
};

/// A structure at the last stored step of a stage.
struct StructureState {
  StageSteps stage;
  std::vector<StructureCell> cells;
};

struct StructureHistory {
  problem::StructureKind kind;
  std::string name;
  std::span<const Force> forces;
  std::vector<StructureState> states = {};  ///< of the stages in which it is there
};

/// Plates, then bars, then interfaces, each in the input's order. Throws `DamagedResult` if a file
/// that they need is damaged.
std::vector<StructureHistory> read_structure_histories(const std::filesystem::path& folder,
                                                       const std::vector<output::StepFiles>& steps,
                                                       const std::vector<StageSteps>& stages);

}  // namespace cosserat::report
