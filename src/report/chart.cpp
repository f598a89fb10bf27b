#include "report/chart.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/containers.hpp"
#include "report/html.hpp"

namespace cosserat::report {
namespace {

/// In the order of the enumerators.
constexpr std::array style_names = {"line",    "bars",     "dashed",   "faint",
                                    "diagram", "envelope", "hatching", "outline"};

/// Several for each pixel across it, so that a million rows make a small page.
constexpr int points_of_chart = 3000;
constexpr int least_points_of_curve = 120;
/// A run of points is thinned to its least and greatest along each axis, and a gap.
constexpr int points_of_run = 5;

bool is_drawable(const Vector2& point) {
  return (point.array().abs() < 1e200).all();
}

std::string quoted_text(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// Nine digits still tell millimetres in site coordinates.
std::string pair_text(const Vector2& point) {
  return is_drawable(point) ? fmt::format("[{:.9g},{:.9g}]", point.x(), point.y()) : "null";
}

std::string curve_text(const Curve& curve, const std::vector<Vector2>& points) {
  std::vector<std::string> pairs(points.size());
  std::ranges::transform(points, pairs.begin(), pair_text);
  return fmt::format(R"({{"style":"{}","is_second":{},"label":{},"points":[{}]}})",
                     style_names.at(static_cast<int>(curve.style)), curve.has_second_colour,
                     quoted_text(curve.label), fmt::join(pairs, ","));
}

}  // namespace

Chart chart_of(std::string caption, const Column& x, const Column& y, Curve::Style style) {
  Curve curve{{}, style};
  for (std::size_t k = 0; k < x.values.size(); ++k)
    curve.points.emplace_back(x.values[k], y.values[k]);
  return {std::move(caption), x.name, y.name, {curve}};
}

Column mostly_positive(Column column) {
  double sum = 0;
  for (const double value : column.values) sum += std::isfinite(value) ? value : 0;
  if (sum >= 0) return column;
  for (double& value : column.values) value = -value;
  column.name.insert(0, "−");
  return column;
}

std::vector<Vector2> thinned(const std::vector<Vector2>& points, int most) {
  if (count(points) <= most) return points;
  const int length = count(points) / ((most - 2) / points_of_run) + 1;
  std::vector<int> kept = {0, count(points) - 1};
  for (int first = 0; first < count(points); first += length) {
    std::vector<int> run;
    int gap = none;
    for (int k = first; k < std::min(first + length, count(points)); ++k) {
      if (is_drawable(points[k])) {
        run.push_back(k);
      } else {
        gap = k;
      }
    }
    if (gap != none) kept.push_back(gap);
    for (int axis = 0; axis < 2 && !run.empty(); ++axis) {
      const auto [least, greatest] =
          std::ranges::minmax(run, {}, [&](int k) { return points[k][axis]; });
      kept.insert(kept.end(), {least, greatest});
    }
  }
  sort_unique(kept);
  std::vector<Vector2> fewer(kept.size());
  std::ranges::transform(kept, fewer.begin(), [&](int k) { return points[k]; });
  return fewer;
}

std::string draw(const Chart& chart) {
  const int most =
      std::max(points_of_chart / std::max(count(chart.curves), 1), least_points_of_curve);
  bool is_thinned = false;
  std::vector<std::string> curves;
  for (const Curve& curve : chart.curves) {
    const bool fits = count(curve.points) <= most;
    is_thinned |= !fits;
    // So many hatches would be a blot, and thinning would join them up.
    if (fits || curve.style != Curve::Style::hatching)
      curves.push_back(curve_text(curve, thinned(curve.points, most)));
  }
  std::vector<std::string> marks;
  for (const Mark& mark : chart.marks) {
    if (is_drawable(mark.point))
      marks.push_back(fmt::format(R"({{"point":{},"text":{},"is_second":{}}})",
                                  pair_text(mark.point), quoted_text(mark.text),
                                  mark.has_second_colour));
  }
  const std::string json = fmt::format(
      R"({{"x_label":{},"y_label":{},"has_logarithmic_x":{},"centre":{},"curves":[{}],"marks":[{}]}})",
      quoted_text(chart.x_label), quoted_text(chart.y_label), chart.has_logarithmic_x,
      chart.keeps_shape ? pair_text(chart.centre) : "null", fmt::join(curves, ","),
      fmt::join(marks, ","));
  return figure(fmt::format(R"(<div class="chart{}">{}</div>)", chart.keeps_shape ? " square" : "",
                            json_element(json, "chart-data")),
                chart.caption + (is_thinned ? " (thinned, with its extremes kept)" : ""));
}

std::string draw(const std::vector<Chart>& charts) {
  std::string html;
  for (const Chart& chart : charts) html += draw(chart);
  return html.empty() ? "" : R"(<div class="figures">)" + html + "</div>\n";
}

}  // namespace cosserat::report
