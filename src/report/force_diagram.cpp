#include "report/force_diagram.hpp"

#include <map>

#include "core/containers.hpp"
#include "report/force_range.hpp"
#include "report/line_layout.hpp"

namespace cosserat::report {
namespace {

/// An extreme this much smaller than the largest value is left unmarked, as at a wall's free end.
constexpr double least_marked = 0.01;

struct Sample {
  StructurePoint point;
  double value = NAN;  ///< in the last state, if the cell is still there
  ForceRange envelope = {};
};

/// A cell's end, middle and end.
using Segment = std::array<Sample, 3>;

/// The cells that one side has had in any state, in the order of their stations.
std::vector<Segment> segments_of(const StructureHistory& structure, int force,
                                 const LineLayout& layout, int side) {
  const bool has_sides = structure.kind == problem::StructureKind::interface;
  // Cells come and go with the soil beside them, so only its place tells a cell in another state.
  std::map<std::array<double, 4>, Segment> by_place;
  for (const StructureState& state : structure.states) {
    for (const StructureCell& cell : state.cells) {
      if (side != (has_sides ? layout.side_behind(cell[middle_of_line]) : 0)) continue;
      const Vector3& middle = cell[middle_of_line].position;
      Segment& segment = by_place[{layout.station_of(middle), middle.x(), middle.y(), middle.z()}];
      std::array order = {0, middle_of_line, 1};
      if (layout.station_of(cell[1].position) < layout.station_of(cell[0].position))
        std::ranges::reverse(order);
      for (int k = 0; k < count(segment); ++k) {
        const StructurePoint& point = cell[order[k]];
        segment[k].point = point;
        segment[k].envelope.extend(point.forces[force]);
        if (&state == &structure.states.back()) segment[k].value = point.forces[force];
      }
    }
  }
  std::vector<Segment> segments;
  segments.reserve(by_place.size());
  for (const auto& [place, segment] : by_place) segments.push_back(segment);
  return segments;
}

/// Draws one side's segments.
struct SidePlotter {
  const LineLayout& layout;
  const ForceRange& envelope;
  std::vector<Segment> segments;
  bool is_second;

  [[nodiscard]] Vector2 place(const Sample& sample, double value) const {
    if (std::isnan(value)) return Vector2::Constant(NAN);
    return layout.place(sample.point, value, envelope.largest_size());
  }

  /// Neighbours are joined, so that a jump between them shows as a step.
  template <class Value>
  [[nodiscard]] Curve curve(Curve::Style style, const Value& value_of) const {
    Curve curve{{}, style, is_second && style != Curve::Style::outline};
    for (int k = 0; k < count(segments); ++k) {
      if (k > 0 && !layout.coincide(segments[k - 1].back().point.position,
                                    segments[k].front().point.position))
        curve.points.emplace_back(NAN, NAN);
      for (const Sample& sample : segments[k])
        curve.points.push_back(place(sample, value_of(sample)));
    }
    return curve;
  }

  [[nodiscard]] Curve hatching() const {
    Curve curve{{}, Curve::Style::hatching, is_second};
    for (const Segment& segment : segments) {
      for (const Sample& sample : segment)
        curve.points.insert(curve.points.end(),
                            {place(sample, 0), place(sample, sample.value), Vector2(NAN, NAN)});
    }
    return curve;
  }

  [[nodiscard]] std::vector<Mark> extremes() const {
    std::vector<Sample> samples;
    for (const Segment& segment : segments) {
      if (!std::isnan(segment.front().value))
        samples.insert(samples.end(), segment.begin(), segment.end());
    }
    if (samples.empty()) return {};
    const auto [least, greatest] = std::ranges::minmax(samples, {}, &Sample::value);
    const double largest = std::max(-least.value, greatest.value);
    std::vector<Mark> marks;
    for (const Sample& sample : {least, greatest}) {
      const std::string text = envelope.text_of(sample.value);
      if (std::abs(sample.value) >= least_marked * largest &&
          (marks.empty() || marks.back().text != text))
        marks.push_back({place(sample, sample.value), text, is_second});
    }
    return marks;
  }

  void add_to(Chart& chart, bool with_envelope) const {
    using Style = Curve::Style;
    if (layout.form() == LineLayout::Form::shape) chart.curves.push_back(hatching());
    chart.curves.push_back(curve(Style::outline, [](const Sample&) { return 0.0; }));
    if (with_envelope) {
      chart.curves.push_back(
          curve(Style::envelope, [](const Sample& at) { return at.envelope.least; }));
      chart.curves.push_back(
          curve(Style::envelope, [](const Sample& at) { return at.envelope.greatest; }));
    }
    chart.curves.push_back(curve(Style::diagram, [](const Sample& at) { return at.value; }));
    std::ranges::move(extremes(), std::back_inserter(chart.marks));
  }
};

/// The sign of a moment depends on the plate's normal, which the reader cannot see.
std::string sense_of_moment(const StructureHistory& plate, const LineLayout& layout) {
  if (layout.form() == LineLayout::Form::shape) return ", drawn on the side that it stretches";
  const int side = layout.side_behind(plate.states.back().cells.front().front());
  return fmt::format(", positive for tension {}", layout.name_of_side(side));
}

}  // namespace

Chart force_diagram(const StructureHistory& structure, int force) {
  const LineLayout layout(structure);
  const bool with_envelope = structure.states.size() > 1;
  ForceRange envelope;
  for (const StructureState& state : structure.states) envelope.extend(state.cells, force);

  const std::string label = structure.forces[force].label;
  Chart chart = layout.empty_chart(label);
  chart.caption = "The " + label;
  if (structure.kind == problem::StructureKind::plate && force == 0)
    chart.caption += sense_of_moment(structure, layout);
  for (const int side : {0, 1}) {
    const SidePlotter plotter{layout, envelope, segments_of(structure, force, layout, side),
                              side == 1};
    if (plotter.segments.empty()) continue;
    plotter.add_to(chart, with_envelope);
    if (structure.kind == problem::StructureKind::interface)
      chart.caption += fmt::format("; {} for the soil {}", side == 0 ? "blue" : "orange",
                                   layout.name_of_side(side));
  }
  if (with_envelope) {
    chart.caption += fmt::format("; envelope from {} to {}", envelope.text_of(envelope.least),
                                 envelope.text_of(envelope.greatest));
  }
  return chart;
}

}  // namespace cosserat::report
