#pragma once

#include <array>
#include <cmath>

#include "core/names.hpp"

namespace cosserat::input {

/// Each kind of mapping that an input file can hold.
enum class Topic {
  analysis,
  mesh,
  grid,
  grid_segment,
  region,
  circle,
  line,
  group,
  box,
  periodic,
  rigid_body,
  structure,
  bond,
  interface,
  material,
  elasticity,
  plasticity,
  custom_criterion,
  rounding,
  potential,
  cohesion,
  residual_rock,
  tensor,
  stage,
  until,
  constraint,
  load,
  flow,
  history,
  profile,
  output,
  solver,
  adapt,
  point,
  point_material,
  leg
};

inline constexpr std::array topic_names = {
    "analysis", "mesh",       "grid",     "grid_segment",  "region",         "circle",
    "line",     "group",      "box",      "periodic",      "rigid_body",     "structure",
    "bond",     "interface",  "material", "elasticity",    "plasticity",     "custom_criterion",
    "rounding", "potential",  "cohesion", "residual_rock", "tensor",         "stage",
    "until",    "constraint", "load",     "flow",          "history",        "profile",
    "output",   "solver",     "adapt",    "point",         "point_material", "leg"};

/// The numbers that a key allows.
struct Range {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;
  bool includes_low = true;
  bool includes_high = true;

  static Range above(double bound) { return {bound, HUGE_VAL, false}; }
  static Range at_least(double bound) { return {bound}; }
  static Range between(double least, double most) { return {least, most, false, false}; }

  [[nodiscard]] bool contains(double value) const {
    return (includes_low ? value >= low : value > low) &&
           (includes_high ? value <= high : value < high);
  }
};

/// What a key takes, as far as that does not depend on other keys.
struct Value {
  enum class Kind {
    text,
    number,
    integer,
    formula,  ///< or a number
    boolean,
    keyword,
    mapping,
    list,    ///< of its one part
    named,   ///< its one part, under names of the user's
    either,  ///< of its parts
  };

  Kind kind;
  Range range = {};
  Names keywords = {};
  Topic topic = {};
  std::vector<Value> parts = {};
};

}  // namespace cosserat::input
