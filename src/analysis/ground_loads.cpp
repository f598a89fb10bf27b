// The pore pressure acts on the skeleton as its gradient inside, and as a pull on the outer faces.
// Free water cancels that pull exactly, so it stays only on the faces that have none.

#include "analysis/ground_loads.hpp"

#include <set>

#include "assembly/loads.hpp"
#include "core/containers.hpp"
#include "mesh/geometry.hpp"

namespace cosserat {
namespace {

Vector body_loads(const Problem& problem, const Body& body, const Stage& stage) {
  const std::optional<WaterTable>& water = stage.water_table;
  const ScalarFunction depth =
      water ? [&](const Vector3& at) { return water->depth(at); } : ScalarFunction();
  const Vector3 pull = (stage.has_gravity ? -1 : 0) * Vector3::Unit(problem.mesh.dimension - 1);

  std::vector<std::vector<int>> cells(problem.materials.size());
  for (const int cell : stage.active.all()) cells[problem.material_of_cell[cell]].push_back(cell);
  Vector load = Vector::Zero(body.unknowns().size());
  for (int k = 0; k < count(cells); ++k) {
    const NamedMaterial& soil = problem.materials[k];
    const auto intensity = [&](const Vector3& at) -> Vector3 {
      if (!water || water->depth(at) <= 0) return soil.unit_weight * pull;
      return soil.saturated_unit_weight * pull + water->unit_weight * Vector3::Unit(water->up);
    };
    load += load_on_cells(body, cells[k], Action::force, intensity, depth);
  }
  if (water && !water->is_level())
    load += push_along_x(body, stage.active.all(),
                         [&](const Vector3& at) { return water->pressure(at); });
  return load;
}

bool has_held_normal(const Body& body, const Cell& face, const std::vector<int>& prescribed) {
  Vector3 leaning = Vector3::Zero();
  for (const PlacedPoint& point : place_quadrature(body.mesh(), face, Rule::accurate))
    leaning = leaning.cwiseMax(point.normal.cwiseAbs());
  for (const int node : face.nodes()) {
    for (int axis = 0; axis < body.mesh().dimension; ++axis) {
      if (leaning[axis] > 1e-6 &&
          !std::ranges::binary_search(prescribed, body.unknowns().at(node, axis)))
        return false;
    }
  }
  return true;
}

std::vector<Face> faces_without_free_water(const Body& body, const Stage& stage,
                                           const std::vector<int>& prescribed) {
  const Mesh& mesh = body.mesh();
  std::set<Face> dry;
  std::set<int> pit;
  for (const std::string& name : stage.dry_groups) {
    const Group& group = mesh.groups.at(name);
    for (const Face& face : stage.active.part_of(mesh, group).faces) dry.insert(face);
    if (group.faces.empty()) pit.insert(group.cells.begin(), group.cells.end());
  }
  std::vector<Face> faces = stage.active.outer_faces(mesh);
  std::erase_if(faces, [&](const Face& face) {
    return !dry.contains(face) && !pit.contains(mesh.neighbours[face.cell][face.facet]) &&
           !has_held_normal(body, mesh.face(face), prescribed);
  });
  return faces;
}

}  // namespace

Vector ground_loads(const Problem& problem, const Body& body, const Stage& stage,
                    const std::vector<int>& prescribed) {
  if (!stage.water_table)
    return stage.has_gravity ? body_loads(problem, body, stage)
                             : Vector::Zero(body.unknowns().size());
  const WaterTable& water = *stage.water_table;
  return body_loads(problem, body, stage) -
         pressure_on_faces(
             body, faces_without_free_water(body, stage, prescribed),
             [&](const Vector3& at) { return water.pressure(at); },
             [&](const Vector3& at) { return water.depth(at); });
}

}  // namespace cosserat
