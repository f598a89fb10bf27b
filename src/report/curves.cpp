#include "report/curves.hpp"

#include "core/containers.hpp"
#include "cosserat/core/angle.hpp"
#include "problem/point_fields.hpp"
#include "report/history_entries.hpp"

namespace cosserat::report {
namespace {

double spread(const Column& column) {
  const auto [least, most] = std::ranges::minmax_element(column.values);
  return column.values.empty() ? 0 : *most - *least;
}

/// Each load against the motion that it works on, or else against the first displacement. Without
/// any load, the load factor stands in for one.
std::vector<Chart> load_curves(const std::vector<Column>& history, const output::Job& job) {
  const std::vector<MeasuredColumn> entries = measured_columns(history, job);
  const auto displacement = std::ranges::find_if(entries, [](const MeasuredColumn& entry) {
    return entry.quantity.kind == output::HistoryQuantity::Kind::displacement;
  });
  std::vector<Chart> charts;
  for (const MeasuredColumn& load : entries) {
    if (!load.quantity.is_load()) continue;
    auto motion = std::ranges::find_if(entries, [&](const MeasuredColumn& entry) {
      return entry.quantity.is_conjugate_to(load.quantity);
    });
    if (motion == entries.end()) motion = displacement;
    if (motion == entries.end()) continue;
    charts.push_back(chart_of("Load against displacement", mostly_positive(*motion->column),
                              mostly_positive(*load.column)));
  }
  if (charts.empty() && displacement != entries.end()) {
    charts.push_back(chart_of("Load factor of each stage against displacement",
                              mostly_positive(*displacement->column),
                              column_named(history, "load_factor")));
  }
  return charts;
}

/// The component of a tensor that changes most.
std::string leading_component(const std::vector<Column>& history, const std::string& tensor) {
  return std::string(
      std::ranges::max(problem::component_names, {}, [&](std::string_view component) {
        return spread(column_named(history, tensor + std::string(component)));
      }));
}

void add_surfaces(const output::Job& job, std::vector<Vector2> results::YieldOutline::*cut,
                  const Vector2& signs, Chart& chart) {
  for (const results::YieldOutline& surface : job.surfaces) {
    Curve curve{surface.*cut,
                &surface == &job.surfaces.back() ? Curve::Style::dashed : Curve::Style::faint};
    for (Vector2& point : curve.points) point = point.cwiseProduct(signs);
    chart.curves.insert(chart.curves.end() - 1, curve);
  }
}

}  // namespace

std::vector<Chart> analysis_charts(const std::vector<Column>& history, const output::Job& job) {
  std::vector<Chart> charts = load_curves(history, job);
  const Column& step = column_named(history, "step");
  for (const auto& [quantity, column] : measured_columns(history, job)) {
    charts.push_back(chart_of("History of " + column->name, step, *column));
    if (const Column* time = time_of(history, job))
      charts.push_back(chart_of("History of " + column->name + " in time", *time, *column));
  }
  charts.push_back(
      chart_of("Load factor within each stage", step, column_named(history, "load_factor")));
  charts.push_back(chart_of("Iterations per step", step, column_named(history, "iterations"),
                            Curve::Style::bars));
  return charts;
}

std::vector<Chart> point_charts(const std::vector<Column>& history, const output::Job& job) {
  const auto column = [&](const std::string& name) { return column_named(history, name); };
  const bool only_bends = spread(column("strain_" + leading_component(history, "strain_"))) == 0;
  const std::string driver = only_bends ? "curvature_" : "strain_";
  const std::string component = leading_component(history, driver);
  const Column strain = mostly_positive(column(driver + component));
  const Column q = column("q");
  Column volume{"volume strain (dilation is positive)"};
  Column across{""};
  Column along{"q, with triaxial compression upwards"};
  Column pressure{"−p"};
  const auto values = [&](const char* name) -> const std::vector<double>& {
    return column_named(history, name).values;
  };
  for (int k = 0; k < count(q.values); ++k) {
    volume.values.push_back(values("strain_xx")[k] + values("strain_yy")[k] +
                            values("strain_zz")[k]);
    const double angle = radians(30 - values("lode_angle")[k]);
    across.values.push_back(q.values[k] * std::sin(angle));
    along.values.push_back(q.values[k] * std::cos(angle));
    pressure.values.push_back(-values("p")[k]);
  }

  const bool yields = !job.surfaces.empty();
  Chart meridian = chart_of(yields ? "Stress path, with the yield surface at the final Lode angle: "
                                     "dashed at the end, and faint at the start"
                                   : "Stress path",
                            pressure, q);
  add_surfaces(job, &results::YieldOutline::meridian, {-1, 1}, meridian);
  Chart section = chart_of(
      yields ? "Deviatoric plane, with the yield surface at the final p" : "Deviatoric plane",
      across, along);
  add_surfaces(job, &results::YieldOutline::section, {1, 1}, section);
  section.keeps_shape = true;
  std::vector<Chart> charts = {
      chart_of("Stress against strain", strain,
               mostly_positive(column((only_bends ? "couple_stress_" : "stress_") + component))),
      chart_of("Deviatoric stress", strain, q), chart_of("Change of volume", strain, volume),
      meridian, section};
  // The results of earlier releases lack these columns.
  for (const auto& [name, title] : {std::pair("friction_angle", "Mobilized friction"),
                                    std::pair("dilation_angle", "Mobilized dilation")}) {
    if (std::ranges::find(history, name, &Column::name) != history.end() &&
        spread(column(name)) > 0)
      charts.push_back(chart_of(title, column("plastic_strain"), column(name)));
  }
  return charts;
}

}  // namespace cosserat::report
