#include "report/line_layout.hpp"

#include <fmt/format.h>

#include "mesh/geometry.hpp"

namespace cosserat::report {
namespace {

// These are relative to the structure's size.
constexpr double most_bow_of_straight = 1e-3;
constexpr double most_distance_of_coincident = 1e-7;
constexpr double height_of_diagram = 0.15;

std::vector<Vector3> positions_in(const StructureHistory& structure) {
  std::vector<Vector3> positions;
  for (const StructureState& state : structure.states) {
    for (const StructureCell& cell : state.cells) {
      for (const StructurePoint& point : cell) positions.push_back(point.position);
    }
  }
  return positions;
}

}  // namespace

LineLayout::LineLayout(const StructureHistory& structure)
    // A moment then lies on the side that it stretches, and a pressure on the side of its soil.
    : sense_(structure.kind == problem::StructureKind::plate ? -1 : 1) {
  const std::vector<Vector3> positions = positions_in(structure);
  const mesh::Box box = mesh::bounding_box(positions);
  centre_ = box.center();
  size_ = box.diagonal().norm();
  const Vector3 direction = (positions[1] - positions[0]).normalized();
  start_ = std::ranges::min(positions, {}, [&](const Vector3& at) { return at.dot(direction); });
  const bool is_straight = std::ranges::all_of(positions, [&](const Vector3& at) {
    return (at - start_).cross(direction).norm() <= most_bow_of_straight * size_;
  });
  if (structure.kind == problem::StructureKind::bar) {
    form_ = Form::bar;
  } else if (is_straight) {
    form_ = box.sizes().y() > box.sizes().x() ? Form::wall : Form::raft;
  }
}

double LineLayout::station_of(const Vector3& position) const {
  if (form_ == Form::bar) return (position - start_).norm();
  return form_ == Form::wall ? position.y() : position.x();
}

Vector2 LineLayout::place(const StructurePoint& point, double value, double largest) const {
  if (form_ == Form::wall) return {value, station_of(point.position)};
  if (form_ != Form::shape) return {station_of(point.position), value};
  const double height = largest > 0 ? value / largest * height_of_diagram * size_ : 0;
  return (point.position + sense_ * height * point.normal).head<2>();
}

bool LineLayout::coincide(const Vector3& first, const Vector3& second) const {
  return (first - second).norm() <= most_distance_of_coincident * size_;
}

int LineLayout::side_behind(const StructurePoint& point) const {
  const double inwards = point.normal.dot(centre_ - point.position);
  if (form_ == Form::shape && std::abs(inwards) > most_distance_of_coincident * size_)
    return inwards > 0 ? 0 : 1;
  // A limb that points at the centre has no inside, but its two sides must still be told apart.
  const bool is_steep = form_ == Form::shape
                            ? std::abs(point.normal.x()) > std::abs(point.normal.y())
                            : form_ == Form::wall;
  return (is_steep ? point.normal.x() : point.normal.y()) >= 0 ? 0 : 1;
}

std::string_view LineLayout::name_of_side(int side) const {
  if (form_ == Form::wall) return side == 0 ? "on the left" : "on the right";
  if (form_ == Form::raft) return side == 0 ? "below" : "above";
  return side == 0 ? "outside" : "inside";
}

Chart LineLayout::empty_chart(const std::string& force) const {
  if (form_ == Form::wall) return {"", force, "y", {}};
  if (form_ == Form::raft) return {"", "x", force, {}};
  if (form_ == Form::bar) {
    const std::span<const double> end(start_.data(), start_.z() == 0 && centre_.z() == 0 ? 2 : 3);
    return {"", fmt::format("distance from ({:.7g})", fmt::join(end, ", ")), force, {}};
  }
  Chart chart{"", "x", "y", {}};
  chart.keeps_shape = true;
  chart.centre = centre_.head<2>();
  return chart;
}

}  // namespace cosserat::report
