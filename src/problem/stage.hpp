#pragma once

#include <optional>
#include <variant>

#include "core/component.hpp"
#include "core/containers.hpp"
#include "core/spatial_function.hpp"
#include "problem/flow.hpp"
#include "problem/group_name.hpp"
#include "problem/structure.hpp"
#include "problem/water_table.hpp"

namespace cosserat::problem {

/// What a constraint holds, if that is no single component.
enum class Restraint {
  normal_displacement,
  rotations_in_plane,  ///< about the axes that lie in the faces
  everything,          ///< only to lift all that earlier stages have put on the group
};

using Held = std::variant<Component, Restraint>;

struct Constraint {
  Location where;
  GroupName group;
  Held held;
  ScalarFunction value;  ///< empty to lift the constraint

  /// For messages.
  [[nodiscard]] std::string_view held_name() const {
    if (const auto* component = std::get_if<Component>(&held)) return component->name();
    if (held == Held(Restraint::normal_displacement)) return "un";
    return held == Held(Restraint::everything) ? "anything" : "the rotations";
  }
};

enum class LoadKind { pressure, traction, surface_couple, body_force, body_couple, force, moment };

struct Load {
  Location where;
  GroupName group;
  LoadKind kind;
  VectorFunction value;  ///< a pressure is its first component

  [[nodiscard]] bool is_force_on_faces() const {
    return kind == LoadKind::pressure || kind == LoadKind::traction;
  }
};

/// Ends a stage when a history entry crosses a limit.
struct Until {
  int history;
  bool above;
  double limit;
};

/// Takes the model to the stage's constraints and loads.
struct LoadingStage {
  enum class Control { load, arc_length };

  int steps = 1;
  Control control = Control::load;
  std::optional<Until> until = {};

  [[nodiscard]] bool uses_arc_length() const { return control == Control::arc_length; }
};

/// Finds the factor of safety under them, and leaves the model as it was.
struct StrengthReductionStage {
  Location where = {};  ///< of its `type`
};

/// Lets water flow for a time, while the stage's constraints and loads come on.
struct ConsolidationStage {
  double time;
  std::vector<double> row_factors;  ///< the parts of that time at which rows are wanted, up to 1
  std::optional<Until> until = {};
};

/// Finds the steady flow, and then takes the model to it as a drained loading does.
struct SeepageStage : LoadingStage {};

using StageKind =
    std::variant<LoadingStage, StrengthReductionStage, ConsolidationStage, SeepageStage>;

/// What the excess pore pressure does in a stage.
enum class FlowRegime {
  drained,  ///< goes to 0
  frozen,   ///< stays as it is
  undrained,
  consolidating,
};

/// Whether the excess pore pressure is an unknown.
constexpr bool is_coupled(FlowRegime regime) {
  return regime == FlowRegime::undrained || regime == FlowRegime::consolidating;
}

/// What a stage takes over from the one before, unless it says otherwise.
struct GroundConditions {
  bool has_gravity = false;
  Vector3 seismic = Vector3::Zero();  ///< a body force, in multiples of the total unit weight
  std::optional<WaterTable> water_table = {};
  std::vector<GroupName> dry_groups = {};
  /// The last stage that has set the steady pore pressure, by a water table or by seepage.
  int water_stage = none;

  /// Of gravity and the earthquake together, in multiples of gravity.
  [[nodiscard]] Vector3 acceleration(int up) const {
    return seismic - (has_gravity ? 1 : 0) * Vector3::Unit(up);
  }
  [[nodiscard]] bool has_water() const { return water_stage != none || water_table; }
  [[nodiscard]] bool has_seepage() const { return water_stage != none && !water_table; }
};

/// What a stage takes away, or what it places.
struct CellSwitch {
  Location where = {};
  std::vector<GroupName> groups = {};  ///< of cells
  // By their places in the problem.
  std::vector<int> structures = {};
  std::vector<int> interfaces = {};
};

/// Gives a group of cells another material.
struct MaterialAssignment {
  GroupName group;
  int material;  ///< its place among the problem's
};

struct Stage {
  Location where = {};
  int number = 0;  ///< its place among the stages
  std::string name = {};
  std::string statement = {};  ///< see `Statement`
  StageKind kind = {};
  std::vector<Constraint> constraints = {};
  std::vector<Load> loads = {};
  CellSwitch deactivated = {};
  CellSwitch activated = {};
  std::vector<MaterialAssignment> materials = {};
  bool resets_displacements = false;
  GroundConditions ground = {};
  std::vector<FlowCondition> flow = {};
  bool is_undrained = false;
  std::vector<Prestress> prestresses = {};

  // Each of these two is null for any other kind of stage. A seepage stage is a loading too.
  [[nodiscard]] const LoadingStage* loading() const {
    const SeepageStage* seepage = std::get_if<SeepageStage>(&kind);
    return seepage != nullptr ? seepage : std::get_if<LoadingStage>(&kind);
  }
  [[nodiscard]] const ConsolidationStage* consolidation() const {
    return std::get_if<ConsolidationStage>(&kind);
  }

  [[nodiscard]] bool finds_seepage() const { return std::holds_alternative<SeepageStage>(kind); }
  [[nodiscard]] bool reduces_strength() const {
    return std::holds_alternative<StrengthReductionStage>(kind);
  }
  [[nodiscard]] bool uses_arc_length() const {
    return loading() != nullptr && loading()->uses_arc_length();
  }
  [[nodiscard]] FlowRegime regime() const {
    if (consolidation() != nullptr) return FlowRegime::consolidating;
    if (is_undrained) return FlowRegime::undrained;
    return reduces_strength() ? FlowRegime::frozen : FlowRegime::drained;
  }
  /// Null if it has none.
  [[nodiscard]] const Until* until() const {
    if (const ConsolidationStage* own = consolidation()) return own->until ? &*own->until : nullptr;
    return loading() != nullptr && loading()->until ? &*loading()->until : nullptr;
  }
  /// The rows that it adds to the history, as far as that is known beforehand.
  [[nodiscard]] int steps() const {
    if (const ConsolidationStage* own = consolidation()) return count(own->row_factors);
    return loading() != nullptr ? loading()->steps : 1;
  }
};

}  // namespace cosserat::problem
