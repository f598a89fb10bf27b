#include "view/unsolved_parts.hpp"

namespace cosserat::view {
namespace {

/// With points of its own, as a structure's cells have in the results.
void add_cell_at(cell::Shape shape, const std::vector<Vector3>& points, int group, Grid& grid) {
  mesh::Cell& cell = grid.cells.emplace_back(mesh::Cell{shape});
  for (int k = 0; k < count(points); ++k) cell.node_slots[k] = count(grid.points) + k;
  grid.points.insert(grid.points.end(), points.begin(), points.end());
  grid.group_of_cell.push_back(group);
}

void add_face(const mesh::Mesh& mesh, const mesh::Cell& face, int group, Grid& grid) {
  std::vector<Vector3> points;
  for (const int node : face.nodes()) points.push_back(mesh.nodes[node]);
  add_cell_at(face.shape, points, group, grid);
}

}  // namespace

std::vector<Part> unsolved_parts(const domain::Domain& domain, const problem::Stage& stage) {
  const problem::Problem& problem = domain.problem;
  const mesh::Mesh& mesh = domain.mesh;
  const mesh::ActiveCells& active = domain.active(stage);
  Part solid{{}, {mesh.nodes}};
  for (const int cell : active.all()) {
    solid.grid.cells.push_back(mesh.cells[cell]);
    solid.grid.group_of_cell.push_back(domain.materials_in(stage.number)[cell]);
  }

  Part plates{problem::StructureKind::plate};
  Part bars{problem::StructureKind::bar};
  Part interfaces{problem::StructureKind::interface};
  for (const problem::Interface& interface : problem.interfaces)
    interfaces.names.push_back(interface.name);
  for (int k = 0; k < count(problem.structures); ++k) {
    plates.names.push_back(problem.structures[k].name);
    if (const problem::Bar* bar = problem.structures[k].bar();
        bar != nullptr && active.structures[k])
      add_cell_at(cell::Shape::line, {bar->head, bar->tail, (bar->head + bar->tail) / 2}, k,
                  bars.grid);
  }
  bars.names = plates.names;
  for (const domain::Sheet& sheet : domain.sheets) {
    for (const domain::Sheet::Layer& plate : sheet.plates) {
      if (active.structures[plate.number]) add_face(mesh, sheet.cover, plate.number, plates.grid);
    }
    for (const mesh::Face& side : sheet.sides) {
      if (sheet.is_joint_in(active) && sheet.interface.number != none && active.has(side.cell))
        add_face(mesh, mesh.face(side), sheet.interface.number, interfaces.grid);
    }
  }
  return {std::move(solid), std::move(plates), std::move(bars), std::move(interfaces)};
}

}  // namespace cosserat::view
