#pragma once

#include <variant>

#include "core/error.hpp"
#include "core/spatial_function.hpp"
#include "cosserat/material/material.hpp"
#include "mesh/mesh.hpp"

// An analysis as its input file states it. Group names are keys of `Mesh::groups`.

namespace cosserat {

struct NamedMaterial {
  Location where;
  std::string name;
  Material material;
  double unit_weight = 0;
};

struct Constraint {
  Location where;
  std::string group;
  int motion;            ///< see `motion_names`
  ScalarFunction value;  ///< empty to lift the constraint
};

enum class LoadKind { pressure, traction, surface_couple, body_force, body_couple, force, moment };

struct Load {
  Location where;
  std::string group;
  LoadKind kind;
  VectorFunction value;  ///< a pressure is its first component
};

/// Ends a stage when a history entry crosses a limit.
struct Until {
  int history;
  bool above;
  double limit;
};

struct Stage {
  Location where = {};
  std::string name;
  int steps = 1;
  std::vector<Constraint> constraints = {};
  std::vector<Load> loads = {};
  std::optional<bool> gravity = {};
  bool arc_length = false;
  std::optional<Until> until = {};
};

struct Field {
  bool is_motion;
  int index;  ///< into `motion_names`, or else into `FieldValues`
};

struct ReactionSum {
  int motion;
  std::string group;
};

struct FieldAtPoint {
  Field field;
  Vector3 position;
};

enum class Reduction { mean, min, max };

struct FieldOverGroup {
  Field field;
  std::string group;
  Reduction reduction;
};

/// The columns of the history that come before the user's entries.
inline constexpr std::array<const char*, 4> fixed_history_columns = {"step", "stage", "load_factor",
                                                                     "iterations"};

struct HistoryEntry {
  Location where;
  std::string name;
  std::variant<ReactionSum, FieldAtPoint, FieldOverGroup> what;
};

struct Problem {
  std::string title;
  Location mesh_source;
  Mesh mesh;
  bool has_rotations = true;
  std::vector<NamedMaterial> materials;
  std::vector<int> material_of_cell;
  TensorFunction initial_stress;  ///< empty for none
  std::vector<Stage> stages;
  std::vector<HistoryEntry> history;
  int output_every = 1;
  double tolerance = 1e-6;
  std::vector<std::string> warnings;
};

}  // namespace cosserat
