#include "domain/cell_materials.hpp"

#include <fmt/core.h>

#include "domain/structure_checks.hpp"
#include "mesh/geometry.hpp"

namespace cosserat::domain {
namespace {

const std::vector<int>& cells_named(const Domain& domain, const problem::GroupName& name) {
  return domain.mesh.groups.at(require_group(domain, name, Members::cells)).cells;
}

/// Where two of the stage's groups share a cell, the later wins.
MaterialChange change_of(const problem::Stage& stage, Domain& domain, Faults& faults) {
  const std::vector<int>& before = domain.materials_in(stage.number - 1);
  MaterialChange change{{}, before};
  for (const problem::MaterialAssignment& entry : stage.materials) {
    faults.attempt([&] {
      const std::vector<int>& cells = cells_named(domain, entry.group);
      for (const int cell : cells) change.material_of_cell[cell] = entry.material;
      change.cells.insert(change.cells.end(), cells.begin(), cells.end());
      const auto stays_as_it_was = [&](int cell) {
        return before[cell] == entry.material && domain.active_cells[stage.number - 1].has(cell);
      };
      if (stage.number == 0 || !std::ranges::all_of(cells, stays_as_it_was)) return;
      domain.warnings.push_back(fmt::format(
          "{}: '{}' is of '{}' already, so this only makes it forget its hardening or softening. "
          "Cells keep their material from stage to stage without being told",
          entry.group.where.text(), entry.group.text,
          domain.problem.materials[entry.material].name));
    });
  }
  sort_unique(change.cells);
  return change;
}

void require_material_everywhere(const Domain& domain) {
  const mesh::Mesh& mesh = domain.mesh;
  const std::vector<int>& assigned = domain.material_of_cell;
  const auto bare = std::ranges::find(assigned, none);
  if (bare == assigned.end()) return;
  throw InputError(
      domain.problem.statements.materials.where,
      fmt::format("{} cell(s) have no material, the first near {}; add their group "
                  "to a material's `groups`",
                  std::ranges::count(assigned, none),
                  position_text(mesh::centroid(mesh, mesh.cells[bare - assigned.begin()]),
                                mesh.dimension)));
}

void warn_of_unused_materials(Domain& domain) {
  const std::vector<problem::NamedMaterial>& materials = domain.problem.materials;
  std::vector<bool> is_used(materials.size(), false);
  for (const int material : domain.material_of_cell) is_used[material] = true;
  for (const auto& [stage, change] : domain.material_changes) {
    for (const int cell : change.cells) is_used[change.material_of_cell[cell]] = true;
  }
  for (int k = 0; k < count(materials); ++k) {
    if (is_used[k]) continue;
    domain.warnings.push_back(fmt::format(
        "{}: no cell is of this material; {}", materials[k].where.text(),
        materials[k].groups.empty()
            ? fmt::format("give it `groups`, or give a stage `materials: {{GROUP: {}}}`",
                          materials[k].name)
            : "where two materials name a cell, the later wins"));
  }
}

}  // namespace

void assign_materials(Domain& domain, int faults_of_reading, Faults& faults) {
  const problem::Problem& problem = domain.problem;
  domain.material_of_cell.assign(domain.mesh.cells.size(), none);
  for (int k = 0; k < count(problem.materials); ++k) {
    faults.attempt([&] {
      for (const problem::GroupName& name : problem.materials[k].groups) {
        for (const int cell : cells_named(domain, name)) domain.material_of_cell[cell] = k;
      }
    });
  }
  for (const problem::Stage& stage : problem.stages) {
    if (stage.materials.empty()) continue;
    MaterialChange change = change_of(stage, domain, faults);
    if (stage.number == 0) {
      domain.material_of_cell = std::move(change.material_of_cell);
    } else {
      domain.material_changes.emplace(stage.number, std::move(change));
    }
  }
  // Cells are bound to lack a material if a material or a group is at fault.
  const bool is_whole =
      !problem.materials.empty() &&
      std::ranges::none_of(problem.materials,
                           [](const auto& soil) { return soil.groups.empty(); }) &&
      std::ranges::all_of(problem.groups,
                          [](const auto& group) { return group.selection.has_value(); });
  if (faults.seen() > faults_of_reading || (faults.any() && !is_whole)) return;
  require_material_everywhere(domain);
  warn_of_unused_materials(domain);
}

void require_reducible(const problem::Stage& stage, const Domain& domain) {
  const auto* reduction = std::get_if<problem::StrengthReductionStage>(&stage.kind);
  if (reduction == nullptr) return;
  bool has_strength = false;
  bool loses_strength = false;
  for (const int index : domain.active_materials(stage)) {
    const problem::NamedMaterial& material = domain.problem.materials[index];
    has_strength = has_strength || material.recipe.is_plastic();
    loses_strength = loses_strength || material.is_reduced();
    if (!material.reduces || material.recipe.reduction_refusal.empty()) continue;
    throw InputError(
        reduction->where,
        fmt::format("the strength of '{}' cannot be reduced, because {}; use another model for it, "
                    "give it `reduces: false`, or raise the loads until they collapse",
                    material.name, material.recipe.reduction_refusal));
  }
  if (loses_strength || has_reducible_contact(domain, stage)) return;
  // Released inputs whose plastic ground is all dug out run on, and are warned that nothing fails.
  const problem::Problem& problem = domain.problem;
  const auto is_plastic = [](const problem::NamedMaterial& soil) {
    return soil.recipe.is_plastic();
  };
  const auto changes_materials = [](const problem::Stage& any) { return !any.materials.empty(); };
  if (!has_strength && std::ranges::any_of(problem.materials, is_plastic) &&
      std::ranges::none_of(problem.stages, changes_materials))
    return;
  throw InputError(reduction->where,
                   has_strength
                       ? "every material in this stage is elastic or has `reduces: false`, so "
                         "there is no strength to reduce; remove that key from one"
                       : "every material in this stage is elastic, so there is no strength to "
                         "reduce; give one a `plasticity`");
}

}  // namespace cosserat::domain
