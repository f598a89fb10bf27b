#pragma once

#include "report/stored_frames.hpp"
#include "report/stored_structures.hpp"

namespace cosserat::report {

/// A structure at the last stored step of a stage.
struct StructureState {
  std::string stage;
  bool is_strength_reduction;
  bool is_finished;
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
                                                       const std::vector<StoredFrame>& frames);

}  // namespace cosserat::report
