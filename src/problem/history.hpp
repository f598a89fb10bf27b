#pragma once

#include <optional>
#include <variant>

#include "core/component.hpp"
#include "cosserat/core/tensor.hpp"
#include "problem/group_name.hpp"
#include "problem/structure_fields.hpp"

namespace cosserat::problem {

struct GaussPointField {
  int index;  ///< into `FieldValues`, or past them into the problem's state variables
};

/// A field that follows from the pore pressure.
enum class WaterField { pore_pressure, excess_pore_pressure, head };

/// In the order of the enumerators.
inline constexpr std::array<const char*, 3> water_field_names = {"pore_pressure",
                                                                 "excess_pore_pressure", "head"};

using ResultField = std::variant<Component, GaussPointField, WaterField>;

struct ReactionSum {
  Component component;
  GroupName group;
};

struct FieldAtPoint {
  ResultField field;
  Vector3 position;
};

enum class Reduction { mean, min, max, max_abs };

struct FieldOverGroup {
  ResultField field;
  GroupName group;
  Reduction reduction;
};

struct FieldOfStructure {
  StructureKind kind;
  int structure;                       ///< its place among the structures, or the interfaces
  std::variant<Component, int> field;  ///< a motion, or a place in `fields_of`
  std::optional<Vector3> position;
  Reduction reduction;  ///< if there is no position
};

struct EnergySum {
  enum class Kind { dissipated, elastic, external };

  Kind kind;
  std::optional<GroupName> group = {};  ///< of cells; empty for the whole model
};

/// The volume of water that leaves through a group of faces in unit time.
struct OutflowSum {
  GroupName group;
};

/// The columns of the history that come before the user's entries.
inline constexpr std::array<const char*, 4> fixed_history_columns = {"step", "stage", "load_factor",
                                                                     "iterations"};

/// It follows those, if time passes in any stage.
inline constexpr const char* time_column = "time";

struct HistoryEntry {
  Location where;
  std::string name;
  std::variant<ReactionSum, FieldAtPoint, FieldOverGroup, EnergySum, OutflowSum, FieldOfStructure>
      what;

  [[nodiscard]] bool is_energy() const { return std::holds_alternative<EnergySum>(what); }

  [[nodiscard]] bool is_outflow() const { return std::holds_alternative<OutflowSum>(what); }

  /// Null for an entry of any other kind.
  [[nodiscard]] const ResultField* field() const {
    if (const auto* point = std::get_if<FieldAtPoint>(&what)) return &point->field;
    const auto* over_group = std::get_if<FieldOverGroup>(&what);
    return over_group != nullptr ? &over_group->field : nullptr;
  }

  /// Null for a field at a point, and for an energy of the whole model.
  [[nodiscard]] const GroupName* group() const {
    if (const auto* sum = std::get_if<ReactionSum>(&what)) return &sum->group;
    if (const auto* sum = std::get_if<OutflowSum>(&what)) return &sum->group;
    if (const auto* energy = std::get_if<EnergySum>(&what))
      return energy->group ? &*energy->group : nullptr;
    const auto* over_group = std::get_if<FieldOverGroup>(&what);
    return over_group != nullptr ? &over_group->group : nullptr;
  }
};

}  // namespace cosserat::problem
