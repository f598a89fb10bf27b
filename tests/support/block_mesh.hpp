#pragma once

#include "mesh/grid.hpp"

namespace cosserat::testing {

inline constexpr std::array cell_shapes = {cell::Shape::triangle, cell::Shape::quadrilateral,
                                           cell::Shape::tetrahedron, cell::Shape::hexahedron,
                                           cell::Shape::wedge};

/// A box of unit squares or cubes, each cut into linear cells of the given shape.
inline mesh::RawMesh block_of(cell::Shape shape, const std::array<int, 3>& cells) {
  std::vector<std::vector<double>> ticks(cell::reference_cell(shape).dimension, {0.0});
  for (std::size_t axis = 0; axis < ticks.size(); ++axis) {
    mesh::append_graded_ticks(ticks[axis], cells[axis], cells[axis], 1);
  }
  const std::map<cell::Shape, std::vector<std::vector<int>>> cuts = {
      {cell::Shape::triangle, {{0, 1, 2}, {0, 2, 3}}},
      {cell::Shape::wedge, {{0, 1, 2, 4, 5, 6}, {0, 2, 3, 4, 6, 7}}},
      {cell::Shape::tetrahedron,
       {{0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}}}};
  mesh::RawMesh mesh = mesh::make_grid(ticks);
  if (!cuts.contains(shape)) return mesh;

  std::vector<mesh::Cell> pieces;
  for (const mesh::Cell& box : mesh.elements) {
    for (const std::vector<int>& corners : cuts.at(shape)) {
      mesh::Cell& piece = pieces.emplace_back(mesh::Cell{.shape = shape, .number = box.number});
      for (std::size_t k = 0; k < corners.size(); ++k)
        piece.node_slots[k] = box.node_slots[corners[k]];
    }
  }
  mesh.elements = pieces;
  return mesh;
}

inline mesh::Mesh block_mesh(cell::Shape shape, const std::array<int, 3>& cells,
                             int refinements = 0) {
  return mesh::build_mesh(block_of(shape, cells), cell::reference_cell(shape).dimension,
                          refinements);
}

/// A unit square or cube, with so many quadrilaterals or hexahedra along each edge.
inline mesh::Mesh unit_block(int dimension, int cells) {
  mesh::Mesh mesh = block_mesh(
      dimension == 2 ? cell::Shape::quadrilateral : cell::Shape::hexahedron, {cells, cells, cells});
  for (Vector3& node : mesh.nodes) node /= cells;
  return mesh;
}

}  // namespace cosserat::testing
