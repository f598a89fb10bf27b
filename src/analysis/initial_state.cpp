#include "analysis/initial_state.hpp"

#include <fmt/core.h>

#include "core/containers.hpp"
#include "mesh/geometry.hpp"

namespace cosserat {

void set_initial_state(const Problem& problem, Body& body, std::vector<std::string>& warnings) {
  if (problem.initial_stress) body.set_initial_stress(problem.initial_stress);

  const auto near = [&](int cell) {
    return position_text(centroid(problem.mesh, problem.mesh.cells[cell]), problem.mesh.dimension);
  };
  std::vector<int> overstressed;
  for (int cell = 0; cell < count(problem.mesh.cells); ++cell) {
    const NamedMaterial& entry = problem.materials[problem.material_of_cell[cell]];
    const bool needs_pressure = entry.material.preconsolidation({}).has_value();
    if (!needs_pressure && !problem.initial_stress) continue;
    for (int point = 0; point < body.point_count(cell); ++point) {
      const PointState<3> state = body.record(cell, point).state;
      if (needs_pressure && state.stress.head<3>().sum() >= 0) {
        throw InputError(entry.where,
                         fmt::format("Cam-Clay has no stiffness without a compressive mean stress, "
                                     "and there is none near {}; give an `initial_stress` whose "
                                     "xx + yy + zz is negative",
                                     near(cell)));
      }
      if (entry.material.overstress(state) > 1e-6) overstressed.push_back(cell);
    }
  }
  if (!overstressed.empty()) {
    warnings.push_back(fmt::format(
        "the initial stress lies outside the yield surface at {} Gauss points, the first near {}; "
        "the first step returns them to it, which moves the model",
        overstressed.size(), near(overstressed.front())));
  }
}

}  // namespace cosserat
