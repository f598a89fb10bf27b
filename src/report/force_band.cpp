#include "report/force_band.hpp"

#include "core/containers.hpp"
#include "mesh/geometry.hpp"
#include "report/force_range.hpp"

namespace cosserat::report {
namespace {

constexpr double most_slices = 60;

mesh::Box box_around(const StructureCell& cell) {
  mesh::Box box;
  for (const StructurePoint& point : cell) box.extend(point.position);
  return box;
}

/// Evenly spaced stations along a structure's longest extent. A point belongs to the nearest.
class Slices {
 public:
  explicit Slices(const StructureHistory& structure) {
    mesh::Box whole;
    Vector3 largest_cell = Vector3::Zero();
    for (const StructureState& state : structure.states) {
      for (const StructureCell& cell : state.cells) {
        const mesh::Box box = box_around(cell);
        whole.extend(box);
        largest_cell = largest_cell.cwiseMax(box.sizes());
      }
    }
    length_ = whole.sizes().maxCoeff(&axis_);
    start_ = whole.min()[axis_];
    // A slice thinner than a cell would miss some rows of cells, and make the band ragged.
    if (length_ > 0) last_ = std::lround(std::min(length_ / largest_cell[axis_], most_slices));
  }

  [[nodiscard]] int axis() const { return axis_; }
  [[nodiscard]] double station(int slice) const { return start_ + length_ * slice / last_; }

  [[nodiscard]] std::vector<ForceRange> ranges(std::span<const StructureState> states,
                                               int force) const {
    std::vector<ForceRange> ranges(last_ + 1);
    for (const StructureState& state : states) {
      for (const StructureCell& cell : state.cells) {
        for (const StructurePoint& point : cell)
          ranges[slice_of(point)].extend(point.forces[force]);
      }
    }
    return ranges;
  }

 private:
  [[nodiscard]] long slice_of(const StructurePoint& point) const {
    return length_ > 0 ? std::lround((point.position[axis_] - start_) / length_ * last_) : 0;
  }

  int axis_ = 0;
  double start_;
  double length_;
  long last_ = 1;
};

}  // namespace

Chart force_band(const StructureHistory& structure, int force, int up) {
  const Slices slices(structure);
  const bool is_upright = slices.axis() == up;
  const auto place = [&](int slice, double value) {
    return is_upright ? Vector2(value, slices.station(slice))
                      : Vector2(slices.station(slice), value);
  };
  const std::string label = structure.forces[force].label;
  const std::string coordinate(1, "xyz"[slices.axis()]);
  Chart chart{fmt::format("The least and the greatest {} at each {}", label, coordinate),
              is_upright ? label : coordinate,
              is_upright ? coordinate : label,
              {}};

  const auto add_band = [&](const std::vector<ForceRange>& ranges, Curve::Style style) {
    for (const auto bound : {&ForceRange::least, &ForceRange::greatest}) {
      Curve& curve = chart.curves.emplace_back(Curve{{}, style});
      // The bounds of an empty slice are infinite, and so leave a gap.
      for (int k = 0; k < count(ranges); ++k) curve.points.push_back(place(k, ranges[k].*bound));
    }
  };
  const std::vector<ForceRange> last = slices.ranges(std::span(structure.states).last(1), force);
  chart.curves.push_back({{place(0, 0), place(count(last) - 1, 0)}, Curve::Style::outline});
  if (structure.states.size() > 1)
    add_band(slices.ranges(structure.states, force), Curve::Style::envelope);
  add_band(last, Curve::Style::diagram);

  const auto lowest = std::ranges::min_element(last, {}, &ForceRange::least);
  const auto highest = std::ranges::max_element(last, {}, &ForceRange::greatest);
  const ForceRange whole{lowest->least, highest->greatest};
  chart.marks = {{place(lowest - last.begin(), whole.least), whole.text_of(whole.least)},
                 {place(highest - last.begin(), whole.greatest), whole.text_of(whole.greatest)}};
  return chart;
}

}  // namespace cosserat::report
