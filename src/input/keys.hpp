#pragma once

#include <string_view>
#include <vector>

namespace cosserat {

/// Each kind of mapping that an input file can hold.
enum class Topic {
  analysis,
  mesh,
  grid,
  grid_segment,
  group,
  box,
  material,
  elasticity,
  plasticity,
  custom_criterion,
  rounding,
  potential,
  cohesion,
  cam_clay,
  tensor,
  stage,
  until,
  constraint,
  load,
  history,
  output,
  solver,
  point,
  point_material,
  leg,
};

struct Key {
  Topic topic;
  std::string_view name;
  std::string_view meaning;  ///< completes "give ..."
};

/// Every key of the input file.
const std::vector<Key>& all_keys();

}  // namespace cosserat
