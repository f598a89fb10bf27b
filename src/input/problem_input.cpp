#include "input/problem_input.hpp"

#include <fmt/core.h>

#include "core/containers.hpp"
#include "input/drawing_input.hpp"
#include "input/flow_input.hpp"
#include "input/formula.hpp"
#include "input/geometry_input.hpp"
#include "input/ground_input.hpp"
#include "input/history_input.hpp"
#include "input/material_input.hpp"
#include "input/profile_input.hpp"
#include "input/stage_input.hpp"
#include "input/stress_input.hpp"
#include "input/structure_input.hpp"
#include "input/validation.hpp"
#include "platform/ranks.hpp"

namespace cosserat::input {
namespace {

/// The item's name, or one made from its place. Adds it to the names that are `taken`.
std::string read_unique_name(const Mapping& item, std::string_view kind, Names& taken) {
  const Entry* given = item.find("name");
  std::string name =
      given != nullptr ? given->text() : fmt::format("{}_{}", kind, taken.size() + 1);
  if (std::ranges::find(taken, name) != taken.end()) {
    item.entry().fail(fmt::format("another {} is named '{}'; choose another name", kind, name));
  }
  taken.push_back(name);
  return name;
}

void read_named_material(const Mapping& item, bool has_rotations, Names& names,
                         problem::NamedMaterial& soil) {
  soil.name = read_unique_name(item, "material", names);
  soil.recipe = read_material(item, has_rotations);
  if (const Entry* reduces = item.find("reduces")) soil.reduces = reduces->boolean();
  const auto read = [&](std::string_view key) {
    return read_varying_number(item.require(key), find_key(Topic::material, key)->value.range);
  };
  if (item.find("unit_weight") != nullptr) soil.unit_weight = read("unit_weight");
  soil.saturated_unit_weight = item.find("saturated_unit_weight") != nullptr
                                   ? read("saturated_unit_weight")
                                   : soil.unit_weight;
  if (item.find("K0") != nullptr) soil.K0 = read("K0");
  soil.hydraulics = read_hydraulics(item);
}

void read_materials(const Entry& list, problem::Problem& problem, Faults& faults) {
  Names names;
  problem.statements.materials.where = list.where;
  for (const Entry& entry : list.named_items()) {
    problem::NamedMaterial& soil =
        problem.materials.emplace_back(problem::NamedMaterial{entry.where});
    faults.attempt([&] {
      const Mapping item(entry, Topic::material);
      faults.attempt([&] { read_named_material(item, problem.has_rotations, names, soil); });
      soil.recipe.add_variable_names(problem.state_variables);
      soil.groups = read_group_names(item.require("groups"));
    });
  }
}

void read_stages(const Mapping& root, const Names& history, problem::Problem& problem,
                 Faults& faults) {
  const Entry& list = root.require("stages");
  if (list.named_items().empty()) list.fail("give at least one stage");
  Names names;
  for (const Entry& entry : list.list()) {
    problem::Stage stage{.where = entry.where, .number = count(problem.stages)};
    if (!problem.stages.empty()) stage.ground = problem.stages.back().ground;
    faults.attempt([&] {
      const Mapping item(entry, Topic::stage);
      stage.statement = entry.statement();
      faults.attempt([&] { stage.name = read_unique_name(item, "stage", names); });
      faults.attempt([&] { read_ground_conditions(root, item, problem, stage); });
      read_stage(item, problem, history, stage, faults);
    });
    problem.stages.push_back(std::move(stage));
  }
}

void warn_of_idle_weights(const Mapping& root, problem::Problem& problem) {
  const auto is_heavy_soil = [](const problem::NamedMaterial& soil) {
    return !soil.unit_weight.is_zero() || !soil.saturated_unit_weight.is_zero();
  };
  const auto is_heavy_plate = [](const problem::Structure& structure) {
    return structure.plate() != nullptr && structure.plate()->weight > 0;
  };
  const bool heavy = std::ranges::any_of(problem.materials, is_heavy_soil) ||
                     std::ranges::any_of(problem.structures, is_heavy_plate);
  const auto states_weight = [](const Entry& entry) {
    const Mapping stage(entry, Topic::stage);
    return stage.find("gravity") != nullptr || stage.find("seismic") != nullptr;
  };
  if (heavy) {
    if (std::ranges::none_of(root.require("stages").list(), states_weight))
      problem.warnings.emplace_back(
          "the unit weights have no effect, because no stage has `gravity: true`");
    return;
  }
  if (std::ranges::any_of(problem.stages,
                          [](const problem::Stage& stage) { return stage.ground.has_gravity; }))
    problem.warnings.emplace_back("gravity has no effect, because no material has a `unit_weight`");
  if (std::ranges::any_of(problem.stages, [](const problem::Stage& stage) {
        return !stage.ground.seismic.isZero(0);
      }))
    problem.warnings.emplace_back(
        "`seismic` has no effect, because no material has a `unit_weight`");
}

/// Engineers often write z for depth, which would make a plane model's formula a constant.
void warn_of_idle_z(const Mapping& root, problem::Problem& problem) {
  if (problem.dimension() == 3) return;
  for (const auto& [formula, range] : find_formulas(root.entry(), Topic::analysis)) {
    if (formula->scalar.find_first_of("zZ") == std::string::npos) continue;  // no function has one
    problem.warnings.push_back(formula->where.text() +
                               ": z is 0 throughout a 2D model; the vertical coordinate is y");
  }
}

/// Angles are in degrees everywhere else, so `K0: 1 - sin(30)` is an easy slip.
void warn_of_degrees(const Mapping& root, problem::Problem& problem) {
  for (const auto& [formula, range] : find_formulas(root.entry(), Topic::analysis)) {
    if (!has_angle_in_degrees(formula->scalar)) continue;
    problem.warnings.push_back(
        formula->where.text() +
        ": sin, cos and tan take radians; for 30 degrees write sin(30*pi/180)");
  }
}

void read_start(const Entry& stress, problem::Problem& problem) {
  if (stress.kind != Entry::Kind::scalar) {
    problem.initial_stress =
        read_initial_stress(stress, problem.dimension(), problem.has_rotations);
    return;
  }
  if (lower_case(stress.text()) != "k0")
    stress.fail("give k0, or components such as {xx: -100, yy: -100, zz: -100}");
  if (!problem.stages.front().ground.has_gravity)
    stress.fail(
        "k0 is the stress under the ground's own weight; add `gravity: true` to the first stage");
  problem.starts_at_rest = true;
}

problem::Statement statement_of(const Mapping& root, const Names& keys) {
  problem::Statement statement{root.entry().where, ""};
  for (const std::string& key : keys) {
    const Entry* entry = root.find(key);
    if (entry != nullptr) statement.text += key + ":" + entry->statement() + ";";
    if (entry != nullptr && keys.size() == 1) statement.where = entry->where;
  }
  return statement;
}

LinearMethod read_linear_method(const Mapping& solver) {
  const auto method =
      solver.choice<LinearMethod>("linear", {{"auto", LinearMethod::automatic},
                                             {"direct", LinearMethod::direct},
                                             {"factorized", LinearMethod::factorized},
                                             {"two_level", LinearMethod::two_level}});
  if (method == LinearMethod::direct && ranks::count() > 1) {
    solver.find("linear")->fail(
        "`direct` uses CHOLMOD and UMFPACK, which need the whole matrix on one rank; run on one "
        "rank, or use `auto`");
  }
  return method;
}

std::optional<problem::AdaptSettings> read_adapt(const Entry& entry) {
  problem::AdaptSettings settings{entry.where};
  if (entry.kind != Entry::Kind::mapping)
    return entry.boolean() ? std::optional(settings) : std::nullopt;
  const Mapping adapt(entry, Topic::adapt);
  settings.tolerance = adapt.number_or("tolerance", settings.tolerance);
  if (adapt.find("max_cells") != nullptr) settings.max_cells = adapt.integer_or("max_cells", 0);
  return settings;
}

void read_settings(const Mapping& root, problem::Problem& problem) {
  if (const Entry* title = root.find("title")) problem.title = title->text();
  problem.has_rotations = read_has_rotations(root);
  problem.water = read_water_properties(root);
  if (const Entry* adapt = root.find("adapt")) problem.adapt = read_adapt(*adapt);
  if (const Entry* output = root.find("output")) {
    problem.output_every =
        Mapping(*output, Topic::output).integer_or("every", problem.output_every);
  }
  if (const Entry* solver = root.find("solver")) {
    problem.tolerance = Mapping(*solver, Topic::solver).number_or("tolerance", problem.tolerance);
    problem.linear_method = read_linear_method(Mapping(*solver, Topic::solver));
  }
}

void read_up(const Mapping& root, problem::Problem& problem) {
  problem.up = problem.dimension() - 1;
  problem.states_up = root.find("up") != nullptr;
  if (problem.dimension() == 2) root.forbid({"up"}, "y is up in every 2D model; remove this key");
  if (problem.states_up) problem.up = root.choice<int>("up", {{"z", 2}, {"x", 0}, {"y", 1}});
}

void note_statements(const Mapping& root, problem::Problem& problem) {
  problem.statements = {statement_of(root, {"analysis", "continuum", "initial_stress"}),
                        statement_of(root, {"materials"}),
                        statement_of(root, {"history"}),
                        statement_of(root, {"periodic", "rigid_bodies"}),
                        statement_of(root, {"water_unit_weight", "water_bulk_modulus"}),
                        statement_of(root, {"structures", "interfaces"}),
                        statement_of(root, {"profiles"})};
  for (const char* key : {"interfaces", "structures"}) {
    if (const Entry* entry = root.find(key)) problem.statements.structures.where = entry->where;
  }
  // Stating the default changes nothing, so it does not keep a run from resuming.
  if (problem.up != problem.dimension() - 1)
    problem.statements.settings.text += statement_of(root, {"up"}).text;
}

}  // namespace

problem::Problem read_problem(const Entry& document, const std::filesystem::path& folder,
                              Faults& faults) {
  using enum problem::AnalysisKind;
  const Mapping root(document, Topic::analysis);
  problem::Problem problem;
  faults.attempt([&] { read_settings(root, problem); });
  faults.attempt([&] { read_materials(root.require("materials"), problem, faults); });
  problem.kind = root.choice<problem::AnalysisKind>(
      "analysis",
      {{"plane_strain", plane_strain}, {"axisymmetric", axisymmetric}, {"3d", three_dimensional}});
  problem.kind_where = root.require("analysis").where;
  problem.mesh_source = read_mesh_source(root.require("mesh"), problem.dimension(), folder);
  faults.attempt([&] { read_up(root, problem); });
  read_groups_and_ties(root, problem, faults);
  complete_drawing(problem);
  read_structures(root, problem, faults);

  Names history;
  if (const Entry* entries = root.find("history"))
    faults.attempt([&] { history = read_history(entries->named_items(), problem, faults); });
  read_profiles(root, problem, faults);
  read_stages(root, history, problem, faults);
  if (faults.any()) return problem;
  warn_of_idle_weights(root, problem);
  warn_of_idle_z(root, problem);
  warn_of_degrees(root, problem);
  if (const Entry* stress = root.find("initial_stress"))
    faults.attempt([&] { read_start(*stress, problem); });
  faults.attempt([&] { check_flow_keys(root, problem); });
  note_statements(root, problem);
  return problem;
}

}  // namespace cosserat::input
