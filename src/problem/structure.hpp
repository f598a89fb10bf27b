#pragma once

#include <cmath>
#include <optional>
#include <variant>

#include "cosserat/core/tensor.hpp"
#include "problem/group_name.hpp"

namespace cosserat::problem {

/// A wall, lining or raft on a group of faces. Its stiffnesses and limits are per unit width.
struct Plate {
  GroupName group;
  double axial_stiffness = 0;
  double bending_stiffness = 0;
  double shear_stiffness = 0;
  double poissons_ratio = 0;
  double weight = 0;  ///< per unit area
  double plastic_moment = HUGE_VAL;
  double axial_limit = HUGE_VAL;
  bool is_permeable = false;

  /// Of the solid section that has these stiffnesses.
  [[nodiscard]] double thickness() const {
    return std::sqrt(12 * bending_stiffness / axial_stiffness);
  }
};

struct Bond {
  double strength;  ///< per unit length
  double from;      ///< the distance from the bar's head
  bool reduces;
};

/// A strut, anchor or nail. In 2D its values are per unit width.
struct Bar {
  Vector3 head;
  Vector3 tail;
  double axial_stiffness;
  double tension_limit = HUGE_VAL;
  double compression_limit = HUGE_VAL;
  std::optional<Bond> bond = {};

  [[nodiscard]] double length() const { return (tail - head).norm(); }
  [[nodiscard]] Vector3 direction() const { return (tail - head).normalized(); }
  [[nodiscard]] Vector3 point_at(double distance) const { return head + distance * direction(); }
};

struct Structure {
  Location where;
  std::string name;
  std::variant<Plate, Bar> kind;

  // Each is null for the other kind.
  [[nodiscard]] const Plate* plate() const { return std::get_if<Plate>(&kind); }
  [[nodiscard]] const Bar* bar() const { return std::get_if<Bar>(&kind); }
};

/// Lets a group of faces slide and open. Its angles are in radians.
struct Interface {
  Location where;
  std::string name;
  GroupName group;
  double friction_angle = 0;
  double cohesion = 0;
  /// In place of those two, its part of the cohesion and the tan φ of the soil beside it.
  std::optional<double> strength_ratio = {};
  double dilation_angle = 0;
  double tensile_strength = 0;
  std::optional<double> normal_stiffness = {};
  std::optional<double> shear_stiffness = {};
  bool is_permeable = false;
  bool reduces = true;
};

/// The tension that a stage jacks a bar to.
struct Prestress {
  Location where;
  int structure;
  double force;
};

}  // namespace cosserat::problem
