#include "analysis/initial_state.hpp"

#include <fmt/core.h>

#include <set>

#include "assembly/loads.hpp"
#include "core/containers.hpp"
#include "mesh/groups.hpp"

namespace cosserat {
namespace {

std::set<Face> faces_loaded_along(int axis, const Stage& stage, const Mesh& mesh) {
  std::set<Face> loaded;
  for (const Load& load : stage.loads) {
    if (load.kind != LoadKind::pressure && load.kind != LoadKind::traction) continue;
    for (const Face& face : mesh.groups.at(load.group).faces) {
      const PlacedPoint point = place_quadrature(mesh, mesh.face(face), Rule::accurate).front();
      const Vector3 value = load.value(point.position);
      if (value[load.kind == LoadKind::pressure ? 0 : axis] != 0) loaded.insert(face);
    }
  }
  return loaded;
}

}  // namespace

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

Vector initial_reactions(const Problem& problem, const Body& body,
                         const std::vector<int>& prescribed) {
  const Mesh& mesh = problem.mesh;
  Vector reactions = Vector::Zero(body.unknowns().size());
  if (!problem.initial_stress) return reactions;
  const std::vector<Face> outer = select_boundary(mesh, everywhere()).faces;
  for (int axis = 0; axis < mesh.dimension; ++axis) {
    const std::set<Face> loaded = faces_loaded_along(axis, problem.stages.front(), mesh);
    const auto is_held = [&](int node) {
      return std::ranges::binary_search(prescribed, body.unknowns().at(node, axis));
    };
    std::vector<Face> faces = outer;
    std::erase_if(faces, [&](const Face& face) {
      return loaded.contains(face) || !std::ranges::all_of(mesh.face(face).nodes(), is_held);
    });
    reactions += stress_on_faces(body, faces, [&](const Vector3& at) -> Matrix3 {
      return Vector3::Unit(axis).asDiagonal() * problem.initial_stress(at);
    });
  }
  return reactions;
}

}  // namespace cosserat
