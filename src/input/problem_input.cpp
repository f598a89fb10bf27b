#include "input/problem_input.hpp"

#include <fmt/core.h>

#include "core/containers.hpp"
#include "input/history_input.hpp"
#include "input/material_input.hpp"
#include "input/mesh_input.hpp"
#include "input/stage_input.hpp"
#include "input/stress_input.hpp"
#include "mesh/geometry.hpp"

namespace cosserat {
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

void assign_cells(const Entry& groups, int material, Problem& problem) {
  for (const Entry& group :
       groups.kind == Entry::Kind::scalar ? std::vector{groups} : groups.list()) {
    const std::string name = read_group_name(group, problem.mesh, Members::cells);
    for (const int cell : problem.mesh.groups.at(name).cells)
      problem.material_of_cell[cell] = material;
  }
}

void read_materials(const Entry& list, Problem& problem) {
  const Mesh& mesh = problem.mesh;
  std::vector<int>& assigned = problem.material_of_cell;
  assigned.assign(mesh.cells.size(), none);
  Names names;
  for (const Entry& entry : list.list()) {
    const Mapping item(entry, Topic::material);
    assign_cells(item.require("groups"), count(problem.materials), problem);
    problem.materials.push_back({entry.where, read_unique_name(item, "material", names),
                                 read_material(item, problem.has_rotations),
                                 item.number_or("unit_weight", 0, Range::at_least(0))});
  }
  if (const auto bare = std::ranges::find(assigned, none); bare != assigned.end()) {
    list.fail(fmt::format(
        "{} cell(s) have no material, the first near {}; add their group to a material's `groups`",
        std::ranges::count(assigned, none),
        position_text(centroid(mesh, mesh.cells[bare - assigned.begin()]), mesh.dimension)));
  }
  for (int k = 0; k < count(problem.materials); ++k) {
    if (std::ranges::find(assigned, k) != assigned.end()) continue;
    problem.warnings.push_back(
        problem.materials[k].where.text() +
        ": no cell is of this material; where two materials name a cell, the later wins");
  }
}

void read_stages(const Entry& list, Problem& problem) {
  if (list.list().empty()) list.fail("give at least one stage");
  Names names;
  for (const Entry& entry : list.list()) {
    const Mapping item(entry, Topic::stage);
    problem.stages.push_back(
        read_stage(item, read_unique_name(item, "stage", names), problem.mesh, problem.history));
  }
  const bool heavy =
      std::ranges::any_of(problem.materials, [](const auto& m) { return m.unit_weight > 0; });
  const auto states_gravity = [](const Stage& stage) { return stage.gravity.has_value(); };
  const auto has_gravity = [](const Stage& stage) { return stage.gravity.value_or(false); };
  if (heavy && std::ranges::none_of(problem.stages, states_gravity)) {
    problem.warnings.emplace_back(
        "the unit weights have no effect, because no stage has `gravity: true`");
  } else if (!heavy && std::ranges::any_of(problem.stages, has_gravity)) {
    problem.warnings.emplace_back("gravity has no effect, because no material has a `unit_weight`");
  }
}

void read_settings(const Mapping& root, Problem& problem) {
  if (const Entry* title = root.find("title")) problem.title = title->text();
  problem.has_rotations = read_has_rotations(root);
  if (const Entry* output = root.find("output")) {
    if (const Entry* every = Mapping(*output, Topic::output).find("every")) {
      problem.output_every = every->integer(0, step_limit);
    }
  }
  if (const Entry* solver = root.find("solver")) {
    problem.tolerance = Mapping(*solver, Topic::solver)
                            .number_or("tolerance", problem.tolerance, Range::between(0, 1));
  }
}

}  // namespace

Problem read_problem(const Entry& document, const std::filesystem::path& folder) {
  const Mapping root(document, Topic::analysis);
  Problem problem;
  read_settings(root, problem);
  const int dimension = root.require("analysis").keyword({"plane_strain", "3d"}) + 2;

  problem.mesh_source = root.require("mesh").where;
  problem.mesh = read_mesh(root.require("mesh"), dimension, folder);
  problem.warnings = problem.mesh.warnings;
  if (const Entry* groups = root.find("groups")) read_groups(*groups, problem.mesh);
  read_materials(root.require("materials"), problem);
  if (const Entry* stress = root.find("initial_stress")) {
    problem.initial_stress = read_initial_stress(*stress, dimension, problem.has_rotations);
  }
  problem.history = read_history(root.list_or_none("history"), problem.mesh);
  read_stages(root.require("stages"), problem);
  return problem;
}

}  // namespace cosserat
