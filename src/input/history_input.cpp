#include "input/history_input.hpp"

#include <fmt/core.h>

#include "analysis/fields.hpp"
#include "core/containers.hpp"
#include "input/mesh_input.hpp"

namespace cosserat {
namespace {

Field read_field(const Entry& entry, int dimension) {
  Names names(motion_names.begin(), motion_names.end());
  std::ranges::copy(field_names(), std::back_inserter(names));
  names.emplace_back("pore_pressure");
  const int index = entry.keyword(names);
  if (index + 1 == count(names)) return {Field::Kind::pore_pressure};
  if (index >= motion_count) return {Field::Kind::gauss_point, index - motion_count};
  if (!motion_exists(index, dimension))
    entry.fail("a plane model moves only by ux, uy and rz; use one of those");
  return {Field::Kind::motion, index};
}

ReactionSum read_reaction(const Mapping& item, const Mesh& mesh) {
  item.forbid({"at", "reduce"}, "a reaction is summed over a group; remove this key");
  const Entry& reaction = item.require("reaction");
  const int motion = reaction.keyword({"fx", "fy", "fz", "mx", "my", "mz"});
  if (!motion_exists(motion, mesh.dimension)) {
    reaction.fail("a plane model has only the reactions fx, fy and mz; use one of those");
  }
  return {motion, read_group_name(item.require("group"), mesh)};
}

FieldAtPoint read_point(const Mapping& item, const Mesh& mesh) {
  item.forbid({"reduce"}, "a point has only one value; remove this key, or give a group");
  const Entry& at = item.require("at");
  if (count(at.list()) != mesh.dimension)
    at.fail(fmt::format("give the point's {} coordinates", mesh.dimension));
  Vector3 position = Vector3::Zero();
  for (int axis = 0; axis < mesh.dimension; ++axis) position[axis] = at.list()[axis].number();
  return {read_field(item.require("field"), mesh.dimension), position};
}

FieldOverGroup read_reduction(const Mapping& item, const Mesh& mesh) {
  const Entry* reduce = item.find("reduce");
  return {read_field(item.require("field"), mesh.dimension),
          read_group_name(item.require("group"), mesh),
          reduce != nullptr ? static_cast<Reduction>(reduce->keyword({"mean", "min", "max"}))
                            : Reduction::mean};
}

}  // namespace

std::vector<HistoryEntry> read_history(const std::vector<Entry>& entries, const Mesh& mesh) {
  Names columns(fixed_history_columns.begin(), fixed_history_columns.end());
  std::vector<HistoryEntry> history;
  for (const Entry& entry : entries) {
    const Mapping item(entry, Topic::history);
    const Entry& name = item.require("name");
    if (std::ranges::find(columns, name.text()) != columns.end()) {
      name.fail(
          fmt::format("history.csv has a column '{}' already; choose another name", name.text()));
    }
    columns.push_back(name.text());
    if (item.one_of({"reaction", "field"}) == 0) {
      history.push_back({entry.where, name.text(), read_reaction(item, mesh)});
    } else if (item.one_of({"at", "group"}) == 0) {
      history.push_back({entry.where, name.text(), read_point(item, mesh)});
    } else {
      history.push_back({entry.where, name.text(), read_reduction(item, mesh)});
    }
  }
  return history;
}

}  // namespace cosserat
