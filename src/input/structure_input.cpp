#include "input/structure_input.hpp"

#include <fmt/core.h>

#include <numbers>

#include "input/geometry_input.hpp"

namespace cosserat::input {
namespace {

/// Reissner's factor for the shear stiffness of a solid section.
constexpr double shear_correction = 5.0 / 6;

/// Empty if the entry has no such text. It asks nothing of the other keys, which may be at fault.
std::string peek(const Entry& entry, std::string_view key) {
  const auto found = std::ranges::find_if(
      entry.children, [&](const Entry& child) { return is_same_key(child.key, key); });
  return found != entry.children.end() ? found->scalar : "";
}

/// `names` are those of its kind so far, with its own last.
void require_new_name(const Mapping& item, Names names, std::string_view kind) {
  const Entry& name = item.require("name");
  names.pop_back();
  if (find_name(names, name.text()))
    name.fail(fmt::format("another {} is named '{}'; choose another name", kind, name.text()));
}

bool read_flag(const Mapping& item, std::string_view key, bool fallback) {
  return item.find(key) != nullptr ? item.find(key)->boolean() : fallback;
}

void read_plate_stiffness(const Mapping& item, problem::Plate& plate) {
  const double nu = plate.poissons_ratio = item.number_or("nu", 0);
  const auto has = [&](std::string_view key) { return item.find(key) != nullptr; };
  if (has("E") && has("thickness")) {
    const double thickness = item.number("thickness");
    const double solid = item.number("E") * thickness / (1 - nu * nu);
    plate.axial_stiffness = item.number_or("EA", solid);
    plate.bending_stiffness = item.number_or("EI", solid * thickness * thickness / 12);
    plate.shear_stiffness = shear_correction * solid * (1 - nu) / 2;
    return;
  }
  if (!has("EA") || !has("EI"))
    item.entry().fail("a plate needs its stiffness; give `E` and `thickness`, or `EA` and `EI`");
  item.forbid({"E", "thickness"},
              "`EA` and `EI` give the stiffness, and this has no effect without both `E` and "
              "`thickness`; remove it");
  plate.axial_stiffness = item.number("EA");
  plate.bending_stiffness = item.number("EI");
  plate.shear_stiffness = shear_correction * plate.axial_stiffness * (1 - nu) / 2;
}

problem::Plate read_plate(const Mapping& item) {
  item.forbid({"from", "to", "tension_limit", "compression_limit", "bond"},
              "this is a key of a bar, and a plate lies on a `group` of faces; remove it, or give "
              "`type: bar`");
  problem::Plate plate{read_group_name(item.require("group"))};
  read_plate_stiffness(item, plate);
  plate.weight = item.number_or("weight", 0);
  plate.plastic_moment = item.number_or("plastic_moment", HUGE_VAL);
  plate.axial_limit = item.number_or("axial_limit", HUGE_VAL);
  plate.is_permeable = read_flag(item, "permeable", false);
  return plate;
}

problem::Bar read_bar(const Mapping& item, const problem::Problem& problem) {
  item.forbid({"group", "E", "nu", "thickness", "EI", "weight", "plastic_moment", "axial_limit",
               "permeable"},
              "this is a key of a plate, and a bar has `from`, `to`, `EA`, `tension_limit`, "
              "`compression_limit` and `bond`; remove it, or give `type: plate`");
  problem::Bar bar{read_coordinates(item.require("from"), problem.dimension()),
                   read_coordinates(item.require("to"), problem.dimension()), item.number("EA"),
                   item.number_or("tension_limit", HUGE_VAL),
                   item.number_or("compression_limit", HUGE_VAL)};
  if (bar.length() == 0) item.require("to").fail("the bar has no length; give two different ends");
  if (bar.tension_limit == 0 && bar.compression_limit == 0)
    item.require("tension_limit").fail("with both limits 0 the bar carries nothing; raise one");
  if (problem.kind == problem::AnalysisKind::axisymmetric &&
      std::min(bar.head.x(), bar.tail.x()) < 0)
    item.entry().fail("in axisymmetry x is the radius; keep both ends at x of 0 or more");
  const Entry* entry = item.find("bond");
  if (entry == nullptr) return bar;
  const Mapping bond(*entry, Topic::bond);
  bar.bond = {bond.number("strength"), bond.number_or("from", 0),
              read_flag(bond, "reduces", false)};
  if (bond.number_or("from", 0) >= bar.length()) {
    bond.require("from").fail(fmt::format(
        "the bar is only {:.6g} long, so none of it is bonded; give the distance from its head",
        bar.length()));
  }
  return bar;
}

void read_structure(const Entry& entry, problem::Problem& problem) {
  problem::Structure& structure = problem.structures.emplace_back(
      problem::Structure{entry.where, peek(entry, "name"), problem::Plate{}});
  if (as_keyword(peek(entry, "type")) == "bar")
    structure.kind = problem::Bar{Vector3::Zero(), Vector3::UnitX(), 1};
  const Mapping item(entry, Topic::structure);
  require_new_name(item, names_of(problem.structures), "structure");
  if (item.choice<bool>("type", {{"plate", true}, {"bar", false}})) {
    structure.kind = read_plate(item);
  } else {
    structure.kind = read_bar(item, problem);
  }
}

void read_interface_strength(const Mapping& item, problem::Interface& joint) {
  const auto angle = [&](std::string_view key) {
    return item.number_or(key, 0) * std::numbers::pi / 180;
  };
  joint.dilation_angle = angle("dilation_angle");
  joint.tensile_strength = item.number_or("tensile_strength", 0);
  if (item.find("strength") != nullptr) {
    item.forbid({"friction_angle", "cohesion"},
                "`strength` takes this from the soil; give one or the other");
    joint.strength_ratio = item.number("strength");
    return;
  }
  if (item.find("friction_angle") == nullptr && item.find("cohesion") == nullptr) {
    item.entry().fail(
        "an interface needs its strength; give `friction_angle` and `cohesion`, or `strength` for "
        "a part of the soil's");
  }
  joint.friction_angle = angle("friction_angle");
  joint.cohesion = item.number_or("cohesion", 0);
  if (joint.dilation_angle > joint.friction_angle)
    item.require("dilation_angle").fail("this exceeds the friction angle; give at most that");
  if (joint.tensile_strength * std::tan(joint.friction_angle) > joint.cohesion) {
    item.require("tensile_strength")
        .fail(fmt::format("Coulomb's line allows no more tension than cohesion / tan φ = {:.6g}; "
                          "give at most that, or more cohesion",
                          joint.cohesion / std::tan(joint.friction_angle)));
  }
}

void read_interface(const Entry& entry, problem::Problem& problem) {
  problem::Interface& joint =
      problem.interfaces.emplace_back(problem::Interface{entry.where, peek(entry, "name"), {}});
  const Mapping item(entry, Topic::interface);
  require_new_name(item, names_of(problem.interfaces), "interface");
  joint.group = read_group_name(item.require("group"));
  read_interface_strength(item, joint);
  if (item.find("normal_stiffness") != nullptr)
    joint.normal_stiffness = item.number("normal_stiffness");
  if (item.find("shear_stiffness") != nullptr)
    joint.shear_stiffness = item.number("shear_stiffness");
  joint.is_permeable = read_flag(item, "permeable", false);
  joint.reduces = read_flag(item, "reduces", true);
}

problem::Prestress read_prestress(const Entry& entry, const problem::Problem& problem) {
  const Names names = names_of(problem.structures);
  const std::optional<int> found = find_name(names, entry.key);
  if (!found) {
    entry.fail(
        fmt::format("there is no bar '{}'; {}", excerpt(entry.key),
                    names.empty() ? "add it under `structures`" : suggest(names, entry.key)));
  }
  const problem::Bar* bar = problem.structures[*found].bar();
  if (bar == nullptr) entry.fail("this is a plate, and only a bar can be prestressed; name one");
  const double force = entry.number();
  if (force > bar->tension_limit || -force > bar->compression_limit)
    entry.fail("this is beyond the bar's own limit; give less, with tension positive");
  if (!bar->bond) return {entry.where, *found, force};
  if (bar->bond->from == 0) {
    entry.fail(
        "this bar is bonded from its head on, so it has no free length to stretch; give its "
        "`bond` a `from`");
  }
  if (const double grip = bar->bond->strength * (bar->length() - bar->bond->from);
      std::abs(force) >= grip) {
    entry.fail(fmt::format(
        "the bond pulls out at {:.6g}; give less than that, or a longer or stronger bond", grip));
  }
  return {entry.where, *found, force};
}

}  // namespace

void read_structures(const Mapping& root, problem::Problem& problem, Faults& faults) {
  for (const Entry& entry : root.list_or_none("structures"))
    faults.attempt([&] { read_structure(entry, problem); });
  for (const Entry& entry : root.list_or_none("interfaces"))
    faults.attempt([&] { read_interface(entry, problem); });
}

problem::CellSwitch read_switch(const Entry* names, const problem::Problem& problem) {
  if (names == nullptr) return {};
  problem::CellSwitch change{names->where};
  for (problem::GroupName& name : read_group_names(*names)) {
    const std::optional<int> structure = find_name(names_of(problem.structures), name.text);
    const std::optional<int> joint = find_name(names_of(problem.interfaces), name.text);
    if (structure) change.structures.push_back(*structure);
    if (joint) change.interfaces.push_back(*joint);
    if (!structure && !joint) change.groups.push_back(std::move(name));
  }
  return change;
}

void read_prestresses(const Entry& entry, const problem::Problem& problem, problem::Stage& stage) {
  if (stage.reduces_strength()) {
    entry.fail(
        "a strength reduction leaves the model as it was; prestress the bar in a stage before it");
  }
  if (stage.until() != nullptr) {
    entry.fail(
        "`until` may end the stage before the bar has this force; prestress it in a stage of its "
        "own");
  }
  for (const Entry& pair : entry.named_entries())
    stage.prestresses.push_back(read_prestress(pair, problem));
}

}  // namespace cosserat::input
