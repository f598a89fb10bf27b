#include "domain/binding.hpp"

#include <fmt/core.h>

#include "domain/bar_paths.hpp"
#include "domain/box_groups.hpp"
#include "domain/cell_materials.hpp"
#include "domain/sheets.hpp"
#include "domain/stage_checks.hpp"
#include "domain/structure_checks.hpp"
#include "domain/structure_stages.hpp"
#include "domain/tied_groups.hpp"
#include "mesh/cell_locator.hpp"
#include "mesh/geometry.hpp"
#include "mesh/groups.hpp"

namespace cosserat::domain {
namespace {

void make_axisymmetric(const Location& where, mesh::Mesh& mesh) {
  mesh.is_axisymmetric = true;
  if (const double least = mesh::bounding_box(mesh.nodes).min().x();
      least < -mesh::axis_tolerance(mesh)) {
    throw InputError(
        where,
        fmt::format("in axisymmetry x is the radius, but the mesh reaches x = {:.6g}; mesh only "
                    "the half to the right of the y axis",
                    least));
  }
}

/// Sets the flags of the cells that a stage switches, and returns those cells.
std::vector<int> switch_cells(const problem::CellSwitch& change, bool on, Domain& domain,
                              mesh::ActiveCells& active) {
  check_switched_names(domain, change);
  std::vector<int> named;
  const mesh::ActiveCells before = active;
  for (const problem::GroupName& name : change.groups) {
    const std::vector<int>& cells =
        domain.mesh.groups.at(require_group(domain, name, Members::cells)).cells;
    if (std::ranges::all_of(cells, [&](int cell) { return before.has(cell) == on; })) {
      domain.warnings.push_back(
          fmt::format("{}: this does nothing, because '{}' is {}", name.where.text(), name.text,
                      on ? "there already; to place it here, deactivate it in the first stage"
                         : "gone already"));
    }
    for (const int cell : cells) active.flags[cell] = on;
    named.insert(named.end(), cells.begin(), cells.end());
  }
  return named;
}

std::vector<mesh::ActiveCells> find_active_cells(Domain& domain) {
  std::vector<mesh::ActiveCells> parts;
  mesh::ActiveCells active(domain.mesh);
  for (const problem::Stage& stage : domain.problem.stages) {
    const std::vector<int> removed = switch_cells(stage.deactivated, false, domain, active);
    switch_cells(stage.activated, true, domain, active);
    if (!active.among(removed).empty()) {
      throw InputError(
          stage.activated.where,
          "this stage also deactivates some of these cells; dig in one stage and fill in the next");
    }
    if (active.all().empty())
      throw InputError(stage.deactivated.where, "this leaves no cell; keep some");
    parts.push_back(active);
  }
  return parts;
}

Members members_measured_by(const problem::HistoryEntry& entry) {
  if (entry.is_outflow()) return Members::faces;
  return entry.is_energy() ? Members::cells : Members::any;
}

std::string span_of(const mesh::Mesh& mesh) {
  const mesh::Box box = mesh::bounding_box(mesh.nodes);
  return position_text(box.min(), mesh.dimension) + " to " +
         position_text(box.max(), mesh.dimension);
}

void check_history(const Domain& domain, Faults& faults) {
  const mesh::Mesh& mesh = domain.mesh;
  const mesh::CellLocator locator(mesh);
  for (const problem::HistoryEntry& entry : domain.problem.history) {
    faults.attempt([&] {
      if (const problem::GroupName* name = entry.group(); name != nullptr && !name->is_rigid_body())
        require_group(domain, *name, members_measured_by(entry));
      const auto* point = std::get_if<problem::FieldAtPoint>(&entry.what);
      if (point == nullptr || !locator.locate(point->position).empty()) return;
      throw InputError(
          entry.where,
          fmt::format("the point {} is in no cell; choose one in the mesh, which spans {}",
                      position_text(point->position, mesh.dimension), span_of(mesh)));
    });
  }
}

/// A line may cross a tunnel or leave the ground, but one that misses the mesh is a slip.
void check_profiles(const Domain& domain, Faults& faults) {
  const mesh::Mesh& mesh = domain.mesh;
  const mesh::CellLocator locator(mesh);
  for (const problem::Profile& profile : domain.problem.profiles) {
    faults.attempt([&] {
      for (int point = 0; point < profile.point_count; ++point) {
        if (!locator.locate(profile.position(point)).empty()) return;
      }
      throw InputError(
          profile.where,
          fmt::format(
              "no point of this profile is in a cell; move it into the mesh, which spans {}",
              span_of(mesh)));
    });
  }
}

void warn_of_floating_soil(Domain& domain) {
  const std::vector<problem::Stage>& stages = domain.problem.stages;
  const std::optional<problem::WaterTable>& water = stages.back().ground.water_table;
  if (!water) return;
  for (const problem::NamedMaterial& soil : domain.problem.materials) {
    const problem::VaryingNumber& weight = soil.saturated_unit_weight;
    const auto is_below_water = [&](double value) {
      return value > 0 && value < water->unit_weight;
    };
    if (!weight.varies() && !is_below_water(weight.constant)) continue;
    const auto is_light = [&](int cell) {
      return is_below_water(weight.at(mesh::centroid(domain.mesh, domain.mesh.cells[cell])));
    };
    const auto floats_it = [&](const problem::Stage& stage) {
      std::vector<int> cells = domain.active(stage).all();
      const std::vector<int>& materials = domain.materials_in(stage.number);
      std::erase_if(cells, [&](int cell) {
        return &domain.problem.materials[materials[cell]] != &soil || !is_light(cell);
      });
      return domain.is_wet(stage, cells);
    };
    if (std::ranges::any_of(stages, floats_it)) {
      domain.warnings.push_back(soil.where.text() +
                                ": this is lighter than water; `saturated_unit_weight` is the "
                                "total weight, not the buoyant one");
    }
  }
  const auto floats = [&](const problem::Stage& stage) {
    return !stage.ground.has_gravity && domain.is_wet(stage, domain.active(stage).all());
  };
  if (const auto stage = std::ranges::find_if(stages, floats); stage != stages.end()) {
    domain.warnings.push_back(
        stage->where.text() +
        ": the water lifts the soil, and without `gravity: true` no weight holds it down");
  }
}

/// This comes last, so that all else is bound to the uncut mesh.
void bind_structures(Domain& domain, Faults& faults) {
  if (!domain.problem.has_structures() || faults.any()) return;
  const bool is_cut = faults.attempt([&] {
    stage_structures(domain);
    cut_at_sheets(domain);
  });
  if (!is_cut) return;
  trace_bars(domain, faults);
  check_structure_points(domain, faults);
  check_interface_soils(domain, faults);
}

}  // namespace

Domain bind_to_mesh(const problem::Problem& problem, mesh::Mesh mesh, Faults& faults) {
  Domain domain{problem, std::move(mesh)};
  domain.warnings = domain.mesh.warnings;
  const int faults_of_reading = faults.seen();
  const auto set_kind = [&] {
    if (problem.kind == problem::AnalysisKind::axisymmetric)
      make_axisymmetric(problem.kind_where, domain.mesh);
  };
  if (!faults.attempt(set_kind)) return domain;

  // Groups of faces need the active cells of each stage, which in turn need the groups of cells.
  std::vector<BoxGroup> boxes;
  add_cell_and_node_groups(domain, boxes, faults);
  domain.active_cells.assign(problem.stages.size(), mesh::ActiveCells(domain.mesh));
  const bool knows_stages =
      faults.attempt([&] { domain.active_cells = find_active_cells(domain); });
  // Otherwise the faces that a stage lays bare would be missed, and blamed.
  Faults unfounded;
  add_boundary_groups(domain, boxes, knows_stages ? faults : unfounded);

  faults.attempt([&] { assign_materials(domain, faults_of_reading, faults); });
  bind_ties(domain, faults);
  check_history(domain, faults);
  check_profiles(domain, faults);
  for (const problem::Stage& stage : problem.stages) check_stage(stage, domain, faults);
  warn_of_cut_boxes(boxes, domain);
  find_sheets(domain, faults);
  bind_structures(domain, faults);
  if (faults.any()) return domain;
  warn_of_floating_soil(domain);
  for (const problem::Stage& stage : problem.stages)
    faults.attempt([&] { require_reducible(stage, domain); });
  return domain;
}

Domain bind_to_finer_mesh(const Domain& first, mesh::Mesh mesh) {
  Domain domain{first.problem, std::move(mesh)};
  domain.mesh.is_axisymmetric = first.mesh.is_axisymmetric;
  for (const problem::GroupDefinition& group : domain.problem.groups) {
    if (group.selection && group.selection->members == problem::BoxSelection::Of::nodes)
      domain.mesh.groups[group.name] = mesh::select_nodes(domain.mesh, group.selection->box);
  }
  Faults faults;
  domain.active_cells = find_active_cells(domain);
  assign_materials(domain, 0, faults);
  bind_ties(domain, faults);
  check_history(domain, faults);
  find_sheets(domain, faults);
  bind_structures(domain, faults);
  faults.throw_any();
  domain.warnings = first.warnings;
  return domain;
}

}  // namespace cosserat::domain
