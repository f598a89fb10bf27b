#pragma once

#include "report/chart.hpp"
#include "report/structure_history.hpp"

namespace cosserat::report {

/// How the forces of a structure of lines are laid out in a chart.
class LineLayout {
 public:
  enum class Form {
    wall,   ///< straight and steep: against the height, which stays upright
    raft,   ///< straight and flat: against x
    bar,    ///< against the distance from its first end
    shape,  ///< anything else: across the structure, as it lies in the plane
  };

  explicit LineLayout(const StructureHistory& structure);

  [[nodiscard]] Form form() const { return form_; }

  /// Where a point comes along a straight structure.
  [[nodiscard]] double station_of(const Vector3& position) const;
  /// The place in the chart of a value, among others of at most the `largest` size.
  [[nodiscard]] Vector2 place(const StructurePoint& point, double value, double largest) const;
  [[nodiscard]] bool coincide(const Vector3& first, const Vector3& second) const;

  /// The side, 0 or 1, that a point's normal points away from. An interface has its soil there, and
  /// a positive moment stretches a plate there.
  [[nodiscard]] int side_behind(const StructurePoint& point) const;
  /// Such as "on the left".
  [[nodiscard]] std::string_view name_of_side(int side) const;

  /// With its axes, and nothing in it.
  [[nodiscard]] Chart empty_chart(const std::string& force) const;

 private:
  Form form_ = Form::shape;
  Vector3 start_;
  Vector3 centre_;
  double size_;
  double sense_;  // of a positive value along the normal
};

}  // namespace cosserat::report
