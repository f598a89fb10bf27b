#pragma once

#include "output/step_files.hpp"

namespace cosserat::report {

/// A result of a structure that the report shows.
struct Force {
  const char* field;
  const char* label;
};

inline constexpr int most_forces = 4;

struct StructurePoint {
  Vector3 position;
  Vector3 normal = Vector3::Zero();             ///< a bar has none
  std::array<double, most_forces> forces = {};  ///< in the order of its structure's
};

/// The points of a quadratic line or face, in VTK's order.
using StructureCell = std::vector<StructurePoint>;

/// The place of that point in a line, after its two ends.
inline constexpr int middle_of_line = 2;

inline bool is_line(const StructureCell& cell) {
  return cell.size() == middle_of_line + 1;
}

/// A plate, a bar or an interface at one step.
struct StoredStructure {
  problem::StructureKind kind;
  int place;  ///< in the input's list
  std::string name;
  std::span<const Force> forces;  ///< a plate's first is its bending moment
  std::vector<StructureCell> cells = {};
};

/// Those that have cells at the step. Throws `DamagedResult` if a part's file is not as this
/// program wrote it.
std::vector<StoredStructure> read_structures(const std::filesystem::path& folder,
                                             const output::StepFiles& files);

}  // namespace cosserat::report
