#include "input/stage_input.hpp"

#include <fmt/core.h>

#include "input/constraint_input.hpp"
#include "input/flow_input.hpp"
#include "input/formula.hpp"
#include "input/geometry_input.hpp"
#include "input/structure_input.hpp"

namespace cosserat::input {
namespace {

struct LoadKey {
  std::string_view name;
  problem::LoadKind kind;
  bool is_couple;
};

constexpr std::array<LoadKey, 7> load_keys = {{
    {"pressure", problem::LoadKind::pressure, false},
    {"traction", problem::LoadKind::traction, false},
    {"surface_couple", problem::LoadKind::surface_couple, true},
    {"body_force", problem::LoadKind::body_force, false},
    {"body_couple", problem::LoadKind::body_couple, true},
    {"force", problem::LoadKind::force, false},
    {"moment", problem::LoadKind::moment, true},
}};

VectorFunction read_load_value(const Entry& entry, const LoadKey& key, int dimension) {
  if (key.kind != problem::LoadKind::pressure && !(key.is_couple && dimension == 2)) {
    return read_vector_formula(entry, dimension);
  }
  return [value = read_formula(entry), axis = key.is_couple ? 2 : 0](const Vector3& at) -> Vector3 {
    return value(at) * Vector3::Unit(axis);
  };
}

void read_loads(const Entry& entry, const problem::Problem& problem, problem::Stage& stage) {
  const Mapping item(entry, Topic::load);
  const Entry& group = item.require("group");
  if (entry.children.size() == 1)
    entry.fail("this applies no load; add one, such as `pressure: 100`");
  for (const LoadKey& key : load_keys) {
    const Entry* value = item.find(key.name);
    if (value == nullptr) continue;
    const bool is_nodal =
        key.kind == problem::LoadKind::force || key.kind == problem::LoadKind::moment;
    stage.loads.push_back({value->where,
                           is_nodal ? read_group_or_body(group, problem) : read_group_name(group),
                           key.kind, read_load_value(*value, key, problem.dimension())});
  }
}

problem::Until read_until(const Entry& entry, const Names& history) {
  const Mapping until(entry, Topic::until);
  const Entry& name = until.require("history");
  const std::optional<int> column = find_name(history, name.text());
  if (!column)
    name.fail(
        fmt::format("there is no history entry '{}'; {}", name.text(),
                    history.empty() ? "add it under `history`" : suggest(history, name.text())));
  const std::string side = until.one_of({"above", "below"});
  return {*column, side == "above", until.require(side).number()};
}

problem::MaterialAssignment read_assignment(const Entry& entry, const problem::Problem& problem) {
  Names names;
  for (const problem::NamedMaterial& material : problem.materials) names.push_back(material.name);
  const std::optional<int> material = find_name(names, entry.text());
  if (material) return {{entry.where, entry.key}, *material};
  if (find_name(names, entry.key))
    entry.fail(fmt::format("there is no material '{0}'; the group comes first, as in `{0}: {1}`",
                           excerpt(entry.text()), entry.key));
  entry.fail(fmt::format("there is no material '{}'; {}", excerpt(entry.text()),
                         suggest(names, entry.text())));
}

void read_assignments(const Entry& entry, const problem::Problem& problem, problem::Stage& stage,
                      Faults& faults) {
  // A material whose name could not be read is at fault already, and may be the one that is meant.
  const auto is_unread = [](const problem::NamedMaterial& material) {
    return material.name.empty();
  };
  if (faults.any() &&
      (problem.materials.empty() || std::ranges::any_of(problem.materials, is_unread)))
    return;
  for (const Entry& pair : entry.named_entries())
    faults.attempt([&] { stage.materials.push_back(read_assignment(pair, problem)); });
}

/// What the reader of a kind of stage may use.
struct StageSource {
  const Mapping& entry;
  const problem::Problem& problem;
  const Names& history;
};

void forbid_times(const Mapping& entry) {
  entry.forbid({"time", "times"}, "time passes only in a stage of `type: consolidation`; add that");
}

problem::LoadingStage read_steps(const StageSource& source) {
  forbid_times(source.entry);
  using Control = problem::LoadingStage::Control;
  problem::LoadingStage loading{
      source.entry.integer_or("steps", 1),
      source.entry.choice<Control>("control",
                                   {{"load", Control::load}, {"arc_length", Control::arc_length}})};
  if (const Entry* until = source.entry.find("until"))
    loading.until = read_until(*until, source.history);
  return loading;
}

problem::StageKind read_loading(const StageSource& source) {
  return read_steps(source);
}

problem::StageKind read_seepage(const StageSource& source) {
  source.entry.forbid({"water_table"},
                      "seepage finds the water table itself; give the levels of the water outside "
                      "as `flow: [{group: NAME, head: LEVEL}]`");
  return problem::SeepageStage{read_steps(source)};
}

problem::StageKind read_consolidation(const StageSource& source) {
  if (source.entry.choice<bool>("control", {{"load", false}, {"arc_length", true}})) {
    source.entry.forbid({"control"},
                        "time cannot run backwards, so a consolidation has no arc length; remove "
                        "this key");
  }
  problem::ConsolidationStage consolidation = read_consolidation_times(source.entry);
  if (const Entry* until = source.entry.find("until"))
    consolidation.until = read_until(*until, source.history);
  return consolidation;
}

problem::StageKind read_strength_reduction(const StageSource& source) {
  forbid_times(source.entry);
  source.entry.forbid({"control", "until"},
                      "a strength reduction finds its own steps and its own end; remove this key");
  static_cast<void>(source.entry.integer_or("steps", 1));  // it is ignored, but must be valid
  return problem::StrengthReductionStage{source.entry.require("type").where};
}

}  // namespace

void read_stage(const Mapping& entry, const problem::Problem& problem, const Names& history,
                problem::Stage& stage, Faults& faults) {
  faults.attempt([&] {
    stage.deactivated = read_switch(entry.find("deactivate"), problem);
    stage.activated = read_switch(entry.find("activate"), problem);
  });
  if (const Entry* materials = entry.find("materials"))
    faults.attempt([&] { read_assignments(*materials, problem, stage, faults); });
  for (const Entry& item : entry.list_or_none("constraints")) {
    faults.attempt([&] {
      std::ranges::move(read_constraints(item, problem), std::back_inserter(stage.constraints));
    });
  }
  for (const Entry& item : entry.list_or_none("loads"))
    faults.attempt([&] { read_loads(item, problem, stage); });
  for (const Entry& item : entry.list_or_none("flow"))
    faults.attempt([&] { stage.flow.push_back(read_flow_condition(item, stage.number)); });
  if (const Entry* reset = entry.find("reset_displacements"))
    stage.resets_displacements = reset->boolean();
  const auto read_kind = entry.choice<problem::StageKind (*)(const StageSource&)>(
      "type", {{"loading", read_loading},
               {"strength_reduction", read_strength_reduction},
               {"consolidation", read_consolidation},
               {"seepage", read_seepage}});
  stage.kind = read_kind({entry, problem, history});
  if (const Entry* prestress = entry.find("prestress"))
    faults.attempt([&] { read_prestresses(*prestress, problem, stage); });
  if (stage.finds_seepage()) {
    stage.ground.water_table.reset();
    stage.ground.water_stage = stage.number;
  }
  if (const Entry* undrained = entry.find("undrained")) stage.is_undrained = undrained->boolean();
  if (stage.is_undrained && (stage.finds_seepage() || stage.consolidation() != nullptr)) {
    entry.forbid({"undrained"},
                 "water flows in this kind of stage; apply the quick load in a stage before it");
  }
}

}  // namespace cosserat::input
