#include "report/stage_charts.hpp"

#include "output/files.hpp"
#include "output/profile_files.hpp"
#include "output/safety_file.hpp"
#include "report/chart.hpp"
#include "report/html.hpp"

namespace cosserat::report {
namespace {

/// More curves than this could not be told apart.
constexpr int stages_of_profile = 10;

std::vector<StageRows> stages_in_file(const std::filesystem::path& path) {
  return split_by_stage(parse_history(output::contents_of(path).value_or("")));
}

/// Evenly spread, from the first to the last.
std::vector<StageRows> few_of(std::vector<StageRows> stages) {
  if (count(stages) <= stages_of_profile) return stages;
  std::vector<StageRows> few(stages_of_profile);
  for (int k = 0; k < stages_of_profile; ++k)
    few[k] = std::move(stages[k * (stages.size() - 1) / (stages_of_profile - 1)]);
  return few;
}

/// The axis along which a line runs, or `none` if it is inclined.
int axis_along(std::span<const Column> coordinates) {
  const auto varies = [](const Column& column) {
    return column.values.front() != column.values.back();
  };
  if (std::ranges::count_if(coordinates, varies) != 1) return none;
  return static_cast<int>(std::ranges::find_if(coordinates, varies) - coordinates.begin());
}

/// A vertical profile stays upright, as a borehole's log does.
Chart profile_chart(const std::string& name, const std::vector<StageRows>& stages, int field,
                    int up) {
  constexpr int distance = 1;
  constexpr int first_coordinate = 2;
  const std::vector<Column>& first = stages.front().columns;
  const int axis = axis_along(std::span(first).subspan(first_coordinate, 3));
  const int station = axis != none ? first_coordinate + axis : distance;
  const int x = axis == up ? field : station;
  const int y = axis == up ? station : field;
  Chart chart{
      fmt::format("{} along {}", first[field].name, name), first[x].name, first[y].name, {}};
  for (const StageRows& rows : stages) {
    chart.curves.push_back(chart_of("", rows.columns[x], rows.columns[y]).curves.front());
    chart.curves.back().label = rows.stage;
  }
  return chart;
}

}  // namespace

std::string safety_section(const std::filesystem::path& folder) {
  std::vector<Chart> charts;
  for (const auto& [stage, columns] : stages_in_file(output::SafetyFile::path_in(folder))) {
    const auto factor = std::ranges::find(columns, "factor", &Column::name);
    const auto motion = std::ranges::find(columns, "largest_displacement", &Column::name);
    if (factor == columns.end() || motion == columns.end()) return "";
    charts.push_back(chart_of(
        fmt::format(
            "The states of equilibrium in stage {}. The curve levels off at the factor of safety",
            stage),
        {"largest displacement", motion->values}, {"strength divided by", factor->values}));
  }
  return charts.empty() ? "" : "<h2>Strength reduction</h2>" + draw(charts);
}

std::string profile_section(const std::filesystem::path& folder, const output::Job& job) {
  std::string notes;
  std::vector<Chart> charts;
  for (const std::string& name : job.profiles) {
    const std::string file = output::profile_file_name(name);
    const std::vector<StageRows> all = stages_in_file(folder / file);
    if (all.empty()) {
      notes += note(file + " is missing, or has no finished stage yet.");
      continue;
    }
    if (count(all) > stages_of_profile)
      notes += note(
          fmt::format("{} of the {} stages in {} are drawn.", stages_of_profile, all.size(), file));
    const std::vector<StageRows> shown = few_of(all);
    for (int field = count(problem::fixed_profile_columns); field < count(shown.front().columns);
         ++field)
      charts.push_back(profile_chart(name, shown, field, job.up));
  }
  return job.profiles.empty() ? "" : "<h2>Profiles</h2>" + notes + draw(charts);
}

}  // namespace cosserat::report
