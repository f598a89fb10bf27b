#include "input/field_input.hpp"

#include "problem/point_fields.hpp"

namespace cosserat::input {

problem::ResultField result_field_named(const std::string& name, const Entry& entry,
                                        const problem::Problem& problem) {
  if (const auto* water = std::ranges::find(problem::water_field_names, name);
      water != problem::water_field_names.end())
    return static_cast<problem::WaterField>(water - problem::water_field_names.begin());
  const auto* component = std::ranges::find(input_components, name, &Component::name);
  if (component == input_components.end()) {
    if (const std::optional<int> index = find_name(problem::field_names(), name))
      return problem::GaussPointField{*index};
    const std::optional<int> variable = find_name(problem.state_variables, name);
    if (!variable) entry.fail("no material here has this state variable; choose another field");
    return problem::GaussPointField{problem::field::total + *variable};
  }
  if (!exists_in(problem.dimension(), *component))
    entry.fail("a plane model moves only by ux, uy and rz; use one of those");
  return *component;
}

}  // namespace cosserat::input
