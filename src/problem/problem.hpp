#pragma once

#include <algorithm>
#include "core/linear_method.hpp"
#include "problem/adapt_settings.hpp"
#include "problem/geometry.hpp"
#include "problem/history.hpp"
#include "problem/material_recipe.hpp"
#include "problem/profile.hpp"
#include "problem/stage.hpp"
#include "problem/varying_number.hpp"

namespace cosserat::problem {

struct NamedMaterial {
  Location where;
  std::string name = {};
  std::vector<GroupName> groups = {};
  MaterialRecipe recipe = {};
  VaryingNumber unit_weight = {};
  VaryingNumber saturated_unit_weight = {};
  std::optional<VaryingNumber> K0 = {};  ///< as stated; the default follows from the recipe
  bool reduces = true;                   ///< false to keep its strength in a strength reduction
  HydraulicProperties hydraulics = {};

  [[nodiscard]] const VaryingNumber& weight_under_water() const {
    return hydraulics.has_pores() ? saturated_unit_weight : unit_weight;
  }

  /// Whether a strength reduction weakens it.
  [[nodiscard]] bool is_reduced() const {
    return reduces && recipe.is_plastic() && recipe.reduction_refusal.empty();
  }
};

/// A part of the input, in a text that does not depend on how the file spells and orders it.
struct Statement {
  Location where;
  std::string text;
};

/// An analysis as its input file states it. It holds no mesh, and no number of a node or cell, so
/// it serves for any mesh that has its groups.
struct Problem {
  std::string title;
  AnalysisKind kind = AnalysisKind::plane_strain;
  Location kind_where;
  int up = 1;  ///< the vertical axis
  bool states_up = false;
  bool has_rotations = true;

  MeshSource mesh_source;
  std::optional<AdaptSettings> adapt;
  std::vector<GroupDefinition> groups;
  std::vector<PeriodicPair> periodic_pairs;
  std::vector<RigidBody> rigid_bodies;
  std::vector<Structure> structures;
  std::vector<Interface> interfaces;
  std::vector<NamedMaterial> materials;
  std::vector<std::string> state_variables;  ///< of all the materials, each name once

  TensorFunction initial_stress;  ///< empty for none
  bool starts_at_rest = false;    ///< `initial_stress: k0`
  WaterProperties water;
  std::vector<Stage> stages;
  std::vector<HistoryEntry> history;
  std::vector<Profile> profiles;

  int output_every = 1;
  double tolerance = 1e-6;
  LinearMethod linear_method = LinearMethod::automatic;
  std::vector<std::string> warnings;

  struct {
    Statement settings;
    Statement materials;
    Statement history;
    Statement ties;
    Statement water;
    Statement structures;
    Statement profiles;
  } statements;

  [[nodiscard]] int dimension() const { return kind == AnalysisKind::three_dimensional ? 3 : 2; }

  [[nodiscard]] bool has_structures() const { return !structures.empty() || !interfaces.empty(); }
  /// Of a structure that is one.
  [[nodiscard]] const Plate& plate(int structure) const {
    return std::get<Plate>(structures[structure].kind);
  }
  [[nodiscard]] const Bar& bar(int structure) const {
    return std::get<Bar>(structures[structure].kind);
  }

  /// Whether the excess pore pressure is a field of the model.
  [[nodiscard]] bool has_excess() const {
    return std::ranges::any_of(stages,
                               [](const Stage& stage) { return is_coupled(stage.regime()); });
  }
  [[nodiscard]] bool has_time() const {
    return std::ranges::any_of(stages,
                               [](const Stage& stage) { return stage.consolidation() != nullptr; });
  }
  /// Whether there is more to the water than water tables.
  [[nodiscard]] bool has_flow() const {
    return has_excess() || std::ranges::any_of(stages, &Stage::finds_seepage);
  }
};

}  // namespace cosserat::problem
