#include "input/profile_input.hpp"

#include <fmt/core.h>

#include "core/limits.hpp"
#include "input/field_input.hpp"
#include "input/geometry_input.hpp"

namespace cosserat::input {
namespace {

constexpr int default_profile_points = 101;

std::string read_profile_name(const Entry& entry, const std::vector<problem::Profile>& earlier) {
  const std::string& name = entry.text();
  if (!problem::is_profile_name(name)) {
    entry.fail(
        fmt::format("this becomes part of a file's name; use at most {} characters, and none of {}",
                    problem::longest_profile_name, problem::barred_from_profile_names));
  }
  // Some file systems ignore the letter case.
  if (std::ranges::any_of(
          earlier, [&](const problem::Profile& other) { return is_same_key(other.name, name); }))
    entry.fail(fmt::format("another profile is named '{}'; choose another name", name));
  return name;
}

std::vector<problem::Profile::Column> read_profile_columns(const Entry& list,
                                                           const problem::Problem& problem) {
  const Names& known = find_key(Topic::profile, "fields")->value.parts.back().keywords;
  std::vector<problem::Profile::Column> columns;
  for (const Entry& entry : list.one_or_more()) {
    if (!find_name(known, entry.text()) &&
        find_name(find_key(Topic::history, "field")->value.keywords, entry.text()))
      entry.fail(
          "a profile has only the solid's fields; report.html and the VTK files give this along "
          "each structure");
    const std::string& name = known[entry.keyword(known)];
    if (std::ranges::count(columns, name, &problem::Profile::Column::name) > 0)
      entry.fail(fmt::format("'{}' is listed twice; remove one", name));
    columns.push_back({name, result_field_named(name, entry, problem)});
  }
  if (columns.empty()) list.fail("give at least one field, such as `[uy]`");
  return columns;
}

problem::Profile read_profile(const Mapping& item, const problem::Problem& problem) {
  problem::Profile profile{item.entry().where,
                           read_profile_name(item.require("name"), problem.profiles),
                           read_coordinates(item.require("from"), problem.dimension()),
                           read_coordinates(item.require("to"), problem.dimension()),
                           item.integer_or("points", default_profile_points),
                           read_profile_columns(item.require("fields"), problem)};
  if (profile.from == profile.to)
    item.require("to").fail(
        "the line ends where it starts; move an end, or use a `history` entry for one point");
  return profile;
}

}  // namespace

void read_profiles(const Mapping& root, problem::Problem& problem, Faults& faults) {
  faults.attempt([&] {
    const std::vector<Entry>& entries = root.list_or_none("profiles");
    if (count(entries) > limit::profiles)
      root.require("profiles").fail(fmt::format("give at most {} profiles", limit::profiles));
    for (const Entry& entry : entries)
      faults.attempt([&] {
        problem.profiles.push_back(read_profile(Mapping(entry, Topic::profile), problem));
      });
  });
}

}  // namespace cosserat::input
