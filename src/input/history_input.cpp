#include "input/history_input.hpp"

#include <fmt/format.h>

#include "input/field_input.hpp"
#include "input/geometry_input.hpp"
#include "input/structure_input.hpp"

namespace cosserat::input {
namespace {

/// The key's value in the spelling of the table of keys.
const std::string& history_keyword(const Mapping& item, std::string_view key) {
  return find_key(Topic::history, key)->value.keywords[item.keyword(key)];
}

/// Its place among the results of that kind, in a model that has them all.
std::optional<int> find_structure_field(problem::StructureKind kind, std::string_view name) {
  const std::span<const std::string_view> fields = problem::fields_of(kind, false);
  const auto found = std::ranges::find(fields, name);
  return found != fields.end() ? std::optional<int>(found - fields.begin()) : std::nullopt;
}

bool needs_structure(const Mapping& item) {
  const std::string& name = history_keyword(item, "field");
  return find_structure_field(problem::StructureKind::plate, name) ||
         find_structure_field(problem::StructureKind::interface, name);
}

problem::Reduction read_reduce(const Mapping& item) {
  using enum problem::Reduction;
  return item.choice<problem::Reduction>(
      "reduce", {{"mean", mean}, {"min", min}, {"max", max}, {"max_abs", max_abs}});
}

problem::ResultField read_field(const Mapping& item, const problem::Problem& problem) {
  return result_field_named(history_keyword(item, "field"), item.require("field"), problem);
}

problem::ReactionSum read_reaction(const Mapping& item, const problem::Problem& problem) {
  item.forbid({"at", "reduce"}, "a reaction is summed over a group; remove this key");
  const Component component = *std::ranges::find(
      input_components, history_keyword(item, "reaction"), &Component::reaction_name);
  if (!exists_in(problem.dimension(), component))
    item.require("reaction")
        .fail("a plane model has only the reactions fx, fy and mz; use one of those");
  return {component, read_group_or_body(item.require("group"), problem)};
}

problem::FieldAtPoint read_point(const Mapping& item, const problem::Problem& problem) {
  item.forbid({"reduce"}, "a point has only one value; remove this key, or give a group");
  return {read_field(item, problem), read_coordinates(item.require("at"), problem.dimension())};
}

problem::FieldOverGroup read_reduction(const Mapping& item, const problem::Problem& problem) {
  return {read_field(item, problem), read_group_or_body(item.require("group"), problem),
          read_reduce(item)};
}

/// A structure and an interface may share a name, and then the field tells which is meant.
std::pair<problem::StructureKind, int> find_structure(const Mapping& item,
                                                      const problem::Problem& problem) {
  using enum problem::StructureKind;
  const Entry& name = item.require("structure");
  Names names = names_of(problem.structures);
  const std::optional<int> structure = find_name(names, name.text());
  const std::optional<int> joint = find_name(names_of(problem.interfaces), name.text());
  if (joint && (!structure || find_structure_field(interface, history_keyword(item, "field"))))
    return {interface, *joint};
  if (structure) return {problem.structures[*structure].bar() != nullptr ? bar : plate, *structure};
  std::ranges::copy(names_of(problem.interfaces), std::back_inserter(names));
  name.fail(fmt::format(
      "there is no structure or interface '{}'; {}", excerpt(name.text()),
      names.empty() ? "add it under `structures` or `interfaces`" : suggest(names, name.text())));
}

problem::FieldOfStructure read_structure_field(const Mapping& item,
                                               const problem::Problem& problem) {
  item.forbid({"group"}, "`structure` says where the field is taken; remove this key");
  const auto [kind, structure] = find_structure(item, problem);
  problem::FieldOfStructure request{kind, structure, 0, {}, read_reduce(item)};
  if (const Entry* at = item.find("at")) {
    item.forbid({"reduce"}, "a point has only one value; remove this key, or `at`");
    request.position = read_coordinates(*at, problem.dimension());
  }
  const std::string& name = history_keyword(item, "field");
  const auto fields = problem::fields_of(kind, problem.kind == problem::AnalysisKind::plane_strain);
  const bool is_plate = kind == problem::StructureKind::plate;
  if (const std::optional<int> index = find_structure_field(kind, name);
      index && *index < count(fields)) {
    request.field = *index;
  } else if (is_plate && std::ranges::count(input_components, name, &Component::name) > 0) {
    request.field = std::get<Component>(read_field(item, problem));
  } else {
    item.require("field").fail(fmt::format(
        "'{}' has no such result here; choose one of {}{}", item.require("structure").text(),
        fmt::join(fields, ", "), is_plate ? ", or a displacement or rotation" : ""));
  }
  return request;
}

problem::EnergySum read_energy(const Mapping& item) {
  using enum problem::EnergySum::Kind;
  item.forbid({"at", "reduce"}, "an energy is summed over cells; remove this key");
  // The nearest spelling, which the message would offer, means the opposite.
  if (const Entry& word = item.require("energy"); as_keyword(word.text()) == "plastic")
    word.fail("the plastic work is called `dissipated`; write that");
  const auto kind = item.choice<problem::EnergySum::Kind>(
      "energy", {{"dissipated", dissipated}, {"elastic", elastic}, {"external", external}});
  if (kind == external)
    item.forbid({"group"}, "the external work is that of all loads and supports; remove this key");
  if (const Entry* group = item.find("group")) return {kind, read_group_name(*group)};
  return {kind};
}

}  // namespace

Names read_history(const std::vector<Entry>& entries, problem::Problem& problem, Faults& faults) {
  Names names;
  const auto read = [&](const Entry& entry) {
    const Mapping item(entry, Topic::history);
    const Entry& name = item.require("name");
    if (std::ranges::count(problem::fixed_history_columns, name.text()) +
            std::ranges::count(names, name.text()) >
        0)
      name.fail(
          fmt::format("history.csv has a column '{}' already; choose another name", name.text()));
    names.push_back(name.text());
    const std::string kind = item.one_of({"reaction", "field", "energy", "outflow"});
    if (kind != "field")
      item.forbid({"structure"}, "a structure has only fields; remove this key, or give a `field`");
    if (item.find("structure") != nullptr) {
      problem.history.push_back({entry.where, name.text(), read_structure_field(item, problem)});
    } else if (kind == "outflow") {
      item.forbid({"at", "group", "reduce"}, "`outflow` names its own group; remove this key");
      problem.history.push_back({entry.where, name.text(),
                                 problem::OutflowSum{read_group_name(item.require("outflow"))}});
    } else if (kind == "energy") {
      problem.history.push_back({entry.where, name.text(), read_energy(item)});
    } else if (kind == "reaction") {
      problem.history.push_back({entry.where, name.text(), read_reaction(item, problem)});
    } else if (needs_structure(item)) {
      item.require("field").fail(
          "this is a result of a structure or interface; add its name as `structure`");
    } else if (item.one_of({"at", "group"}) == "at") {
      problem.history.push_back({entry.where, name.text(), read_point(item, problem)});
    } else {
      problem.history.push_back({entry.where, name.text(), read_reduction(item, problem)});
    }
  };
  for (const Entry& entry : entries) faults.attempt([&] { read(entry); });
  return names;
}

}  // namespace cosserat::input
