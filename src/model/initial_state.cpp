#include "model/initial_state.hpp"

#include <fmt/core.h>

#include <set>

#include "core/containers.hpp"
#include "elements/loads.hpp"
#include "mesh/geometry.hpp"
#include "model/bearers.hpp"
#include "model/ground_loads.hpp"
#include "model/k0_stress.hpp"
#include "model/staged_materials.hpp"

namespace cosserat::model {
namespace {

std::set<mesh::Face> faces_loaded_along(int axis, const problem::Stage& stage,
                                        const domain::Domain& domain) {
  const mesh::Mesh& mesh = domain.mesh;
  std::set<mesh::Face> loaded;
  for (const problem::Load& load : stage.loads) {
    if (!load.is_force_on_faces()) continue;
    for (const mesh::Face& face :
         domain.active(stage).part_of(mesh, domain.group(load.group)).faces) {
      const mesh::PlacedPoint point =
          mesh::place_quadrature(mesh, mesh.face(face), cell::Rule::accurate).front();
      const Vector3 value = load.value(point.position);
      if (value[load.kind == problem::LoadKind::pressure ? 0 : axis] != 0) loaded.insert(face);
    }
  }
  return loaded;
}

/// How the first stage's constraints take up a traction on an outer face.
struct FaceSupport {
  std::array<bool, 3> holds_axis = {};
  bool holds_normal = false;
  bool has_pores = true;  // the cell behind it

  bool operator==(const FaceSupport&) const = default;
  bool operator<(const FaceSupport& other) const {
    return std::tie(holds_axis, holds_normal, has_pores) <
           std::tie(other.holds_axis, other.holds_normal, other.has_pores);
  }

  [[nodiscard]] Vector3 part_of(const Vector3& traction, const Vector3& normal) const {
    const Vector3 axes(holds_axis[0] ? 1 : 0, holds_axis[1] ? 1 : 0, holds_axis[2] ? 1 : 0);
    constexpr double least_lean = 1e-6;
    const Vector3 rest = normal - axes.cwiseProduct(normal);
    const double along_rest =
        holds_normal && rest.norm() > least_lean ? rest.dot(traction) / rest.squaredNorm() : 0;
    return axes.cwiseProduct(traction) + along_rest * rest;
  }
};

std::map<FaceSupport, std::vector<mesh::Face>> faces_by_support(
    const domain::Domain& domain, const fem::DofMap& dofs, const BoundaryConditions& boundary) {
  const mesh::Mesh& mesh = domain.mesh;
  const problem::Stage& first = domain.problem.stages.front();
  std::vector<std::set<mesh::Face>> loaded(mesh.dimension);
  for (int axis = 0; axis < mesh.dimension; ++axis)
    loaded[axis] = faces_loaded_along(axis, first, domain);

  std::map<FaceSupport, std::vector<mesh::Face>> faces;
  for (const mesh::Face& face : domain.active(first).outer_faces(mesh)) {
    const bool is_tied =
        boundary.periodic_faces.contains(face) || boundary.rigid_faces.contains(face);
    const mesh::Cell bearer = bearer_of(domain, domain.active(first), face);
    FaceSupport support{{}, boundary.sliding_faces.contains(face)};
    for (int axis = 0; axis < mesh.dimension; ++axis) {
      const auto is_held = [&](int node) {
        return boundary.constraints.is_restrained(dofs.at(node, displacement_along(axis)));
      };
      const bool is_loaded = loaded[axis].contains(face);
      support.holds_axis[axis] =
          !is_loaded && (is_tied || std::ranges::all_of(bearer.nodes(), is_held));
      support.holds_normal = support.holds_normal && !is_loaded;
    }
    if (support == FaceSupport{}) continue;
    support.has_pores = domain.material(face.cell).hydraulics.has_pores();
    faces[support].push_back(face);
  }
  return faces;
}

void warn_of_idle_overconsolidation(const domain::Domain& domain, const elements::Solid& solid,
                                    std::vector<std::string>& warnings) {
  std::set<int> materials;
  for (const int cell : solid.active().all()) {
    if (solid.material(cell).traits().is_overconsolidated)
      materials.insert(domain.material_of_cell[cell]);
  }
  for (const int material : materials) {
    warnings.push_back(
        domain.problem.materials[material].where.text() +
        ": `ocr` and `pop` count from the initial stress, and there is none, so the soil ends up "
        "less overconsolidated than they say. Give `initial_stress: k0`, or apply gravity to "
        "another material and change to this one by a later stage's `materials`");
  }
}

}  // namespace

void set_initial_state(const domain::Domain& domain, elements::Solid& solid,
                       std::vector<std::string>& warnings) {
  if (domain.problem.starts_at_rest) set_stress_at_rest(domain, solid, warnings);
  if (domain.problem.initial_stress)
    solid.set_initial_stress(
        [&](int /*cell*/, const Vector3& at) { return domain.problem.initial_stress(at); });
  if (!domain.problem.starts_at_rest && !domain.problem.initial_stress)
    warn_of_idle_overconsolidation(domain, solid, warnings);

  const auto near = [&](int cell) {
    return position_text(mesh::centroid(domain.mesh, domain.mesh.cells[cell]),
                         domain.mesh.dimension);
  };
  const StressMisfit misfit = find_misfit(solid, solid.active().all());
  if (const int cell = misfit.without_compression.first_cell; cell != none) {
    throw InputError(domain.material(cell).where,
                     fmt::format("{} has no stiffness without a compressive mean stress, "
                                 "and there is none near {}; give an `initial_stress` whose "
                                 "xx + yy + zz is negative",
                                 solid.material(cell).traits().name, near(cell)));
  }
  if (misfit.overstressed.count > 0) {
    warnings.push_back(
        fmt::format("the initial stress lies outside the yield surface at {} Gauss points, the "
                    "first near {}; {}",
                    misfit.overstressed.count, near(misfit.overstressed.first_cell),
                    domain.problem.starts_at_rest
                        ? "they return to it at once, so check K0 against the strength, and any "
                          "preconsolidation"
                        : "the first step returns them to it, which moves the model"));
  }
}

Vector load_at_rest(const domain::Domain& domain, const elements::Solid& solid,
                    const Groundwater& groundwater, const BoundaryConditions& boundary) {
  problem::Stage still = domain.problem.stages.front();
  still.ground.seismic.setZero();
  return ground_loads(domain, solid, groundwater, still, boundary);
}

Vector initial_load(const domain::Domain& domain, const elements::Solid& solid,
                    const Groundwater& groundwater, const Vector& internal_force,
                    const BoundaryConditions& boundary) {
  const problem::Problem& problem = domain.problem;
  if (problem.starts_at_rest) return load_at_rest(domain, solid, groundwater, boundary);
  Vector load = internal_force;
  if (!problem.initial_stress) return load;
  const std::optional<problem::WaterTable>& water = problem.stages.front().ground.water_table;
  for (const auto& held : faces_by_support(domain, solid.dofs(), boundary)) {
    load -= elements::traction_on_faces(
        solid, with_bearers(domain, solid.active(), held.second),
        [&](const Vector3& at, const Vector3& normal) {
          const double pore_pressure = water && held.first.has_pores ? water->pressure(at) : 0;
          return held.first.part_of(problem.initial_stress(at) * normal - pore_pressure * normal,
                                    normal);
        });
  }
  return load;
}

}  // namespace cosserat::model
