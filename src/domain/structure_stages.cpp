#include "domain/structure_stages.hpp"

#include <fmt/core.h>
#include "core/append_new.hpp"
#include "core/names.hpp"

namespace cosserat::domain {
namespace {

/// By stage, whether each structure, or each interface, is switched on.
template <class Item>
std::vector<std::vector<bool>> follow_switches(Domain& domain, const std::vector<Item>& items,
                                               std::vector<int> problem::CellSwitch::*named) {
  std::vector<std::vector<bool>> stages;
  std::vector<bool> is_on(items.size(), true);
  const auto apply = [&](const problem::CellSwitch& change, bool on) {
    for (const int item : change.*named) {
      if (is_on[item] == on) {
        domain.warnings.push_back(fmt::format(
            "{}: this does nothing, because '{}' is {}", change.where.text(), items[item].name,
            on ? "there already; to place it here, deactivate it in the first stage"
               : "gone already"));
      }
      is_on[item] = on;
    }
  };
  for (const problem::Stage& stage : domain.problem.stages) {
    apply(stage.deactivated, false);
    apply(stage.activated, true);
    for (const int item : stage.deactivated.*named) {
      if (!is_on[item]) continue;
      throw InputError(stage.activated.where,
                       fmt::format("this stage also deactivates '{}'; remove it in one stage and "
                                   "place it in the next",
                                   items[item].name));
    }
    stages.push_back(is_on);
  }
  return stages;
}

/// Takes the constraints on displacements that are in force on to those of the next stage.
void amend_holders(const Domain& domain, const problem::Stage& stage,
                   std::vector<const problem::Constraint*>& in_force) {
  for (const problem::Constraint& entry : stage.constraints) {
    std::erase_if(in_force, [&](const problem::Constraint* earlier) {
      return domain.spelling(earlier->group) == domain.spelling(entry.group) &&
             (entry.held == problem::Held(problem::Restraint::everything) ||
              earlier->held == entry.held);
    });
  }
  for (const problem::Constraint& entry : stage.constraints) {
    const auto* component = std::get_if<Component>(&entry.held);
    if (entry.value && (component != nullptr
                            ? component->is_of(displacement_field)
                            : entry.held == problem::Held(problem::Restraint::normal_displacement)))
      in_force.push_back(&entry);
  }
}

/// By sheet, whether a support or a rigid body has the whole of it.
std::vector<bool> held_sheets(const Domain& domain,
                              const std::vector<const problem::Constraint*>& in_force) {
  std::vector<bool> is_held(domain.sheets.size(), false);
  const auto add = [&](const mesh::Group& group) {
    for (const mesh::Face& face : group.faces) {
      if (const Sheet* sheet = domain.sheet_at(face)) is_held[sheet->number] = true;
    }
    if (!group.faces.empty() || !group.cells.empty()) return;
    const auto is_member = [&](int node) { return std::ranges::binary_search(group.nodes, node); };
    for (const Sheet& sheet : domain.sheets) {
      if (std::ranges::all_of(domain.mesh.face(sheet.sides[0]).nodes(), is_member))
        is_held[sheet.number] = true;
    }
  };
  for (const problem::Constraint* entry : in_force) add(domain.group(entry->group));
  for (const problem::RigidBody& body : domain.problem.rigid_bodies) add(domain.group(body.group));
  return is_held;
}

std::vector<bool> find_joints(const Domain& domain, const mesh::ActiveCells& active,
                              std::vector<bool> is_on, const std::vector<bool>& is_held) {
  // An interface that runs on past its plates comes and goes with them.
  std::map<int, bool> has_plate;
  for (const Sheet& sheet : domain.sheets) {
    if (sheet.interface.number != none && !sheet.plates.empty())
      has_plate[sheet.interface.number] |= sheet.has_plate_in(active);
  }
  for (const auto& [joint, has_any] : has_plate) is_on[joint] = is_on[joint] && has_any;

  std::vector<bool> joints(domain.sheets.size(), false);
  for (const Sheet& sheet : domain.sheets) {
    if (sheet.interface.number == none || !is_on[sheet.interface.number]) continue;
    joints[sheet.number] = !sheet.plates.empty()
                               ? sheet.has_plate_in(active)
                               : sheet.sides_in(active) + (is_held[sheet.number] ? 1 : 0) >= 2;
  }
  return joints;
}

void warn_of_held_joints(Domain& domain, const mesh::ActiveCells& active,
                         const std::vector<bool>& is_held) {
  for (const Sheet& sheet : domain.sheets) {
    if (!is_held[sheet.number] || !sheet.is_joint_in(active) || sheet.is_covered_in(active))
      continue;
    append_new(
        domain.warnings,
        domain.problem.interfaces[sheet.interface.number].where.text() +
            ": a constraint or a rigid body holds the solids on both sides of this interface, "
            "so they cannot part or slide that way. Hold the cells of one side, or put a plate "
            "there");
  }
}

void warn_of_idle_structures(Domain& domain) {
  const problem::Problem& problem = domain.problem;
  std::vector<bool> acts(problem.interfaces.size(), false);
  for (const mesh::ActiveCells& active : domain.active_cells) {
    for (const Sheet& sheet : domain.sheets) {
      if (sheet.is_joint_in(active)) acts[sheet.interface.number] = true;
    }
  }
  for (int k = 0; k < count(acts); ++k) {
    if (acts[k]) continue;
    domain.warnings.push_back(problem.interfaces[k].where.text() +
                              ": this interface acts in no stage. It needs a plate, cells on both "
                              "sides, or a constraint or a rigid body that holds its group");
  }
  for (int k = 0; k < count(problem.structures); ++k) {
    const auto has_it = [&](const mesh::ActiveCells& active) { return active.structures[k]; };
    if (std::ranges::any_of(domain.active_cells, has_it)) continue;
    domain.warnings.push_back(problem.structures[k].where.text() +
                              ": no stage has this structure; `activate` it in one");
  }
}

template <class Item>
void refuse_name_of_cells(const Domain& domain, const Item& item, const Location& where) {
  for (const auto& [name, group] : domain.mesh.groups) {
    if (group.cells.empty() || lower_case(name) != lower_case(item.name)) continue;
    throw InputError(where, fmt::format("'{}' is the name of a group of cells, and also that of "
                                        "{}; rename one of them",
                                        name, item.where.key));
  }
}

}  // namespace

void check_switched_names(const Domain& domain, const problem::CellSwitch& change) {
  const problem::Problem& problem = domain.problem;
  if (!problem.has_structures()) return;
  for (const int item : change.structures)
    refuse_name_of_cells(domain, problem.structures[item], change.where);
  for (const int item : change.interfaces)
    refuse_name_of_cells(domain, problem.interfaces[item], change.where);

  Names choices;
  for (const auto& [name, group] : domain.mesh.groups) {
    if (!group.cells.empty()) choices.push_back(name);
  }
  for (const problem::Structure& structure : problem.structures) choices.push_back(structure.name);
  for (const problem::Interface& joint : problem.interfaces) choices.push_back(joint.name);
  for (const problem::GroupName& name : change.groups) {
    // A group that is defined by a box may be at fault, or not yet made.
    const auto is_named = [&](const problem::GroupDefinition& group) {
      return group.name == name.text;
    };
    if (find_name(choices, name.text) || std::ranges::any_of(problem.groups, is_named)) continue;
    throw InputError(name.where,
                     fmt::format("there is no group of cells, structure or interface '{}'; {}",
                                 excerpt(name.text), suggest(choices, name.text)));
  }
}

void stage_structures(Domain& domain) {
  const problem::Problem& problem = domain.problem;
  const auto structures =
      follow_switches(domain, problem.structures, &problem::CellSwitch::structures);
  const auto interfaces =
      follow_switches(domain, problem.interfaces, &problem::CellSwitch::interfaces);
  std::vector<const problem::Constraint*> holders;
  for (const problem::Stage& stage : problem.stages) {
    mesh::ActiveCells& active = domain.active_cells[stage.number];
    active.structures = structures[stage.number];
    amend_holders(domain, stage, holders);
    const std::vector<bool> is_held = held_sheets(domain, holders);
    active.joints = find_joints(domain, active, interfaces[stage.number], is_held);
    warn_of_held_joints(domain, active, is_held);
    for (const problem::Prestress& prestress : stage.prestresses) {
      if (active.structures[prestress.structure]) continue;
      throw InputError(prestress.where, "this bar is not there in this stage; `activate` it");
    }
  }
  warn_of_idle_structures(domain);
}

}  // namespace cosserat::domain
