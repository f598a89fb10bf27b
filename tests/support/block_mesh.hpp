#pragma once

#include "mesh/grid.hpp"

namespace cosserat::testing {

inline constexpr std::array cell_shapes = {Shape::triangle, Shape::quadrilateral,
                                           Shape::tetrahedron, Shape::hexahedron, Shape::wedge};

/// A box of unit squares or cubes, each cut into linear cells of the given shape.
inline RawMesh block_of(Shape shape, const std::array<int, 3>& cells) {
  std::vector<std::vector<double>> ticks(reference_cell(shape).dimension, {0.0});
  for (std::size_t axis = 0; axis < ticks.size(); ++axis) {
    append_graded_ticks(ticks[axis], cells[axis], cells[axis], 1);
  }
  const std::map<Shape, std::vector<std::vector<int>>> cuts = {
      {Shape::triangle, {{0, 1, 2}, {0, 2, 3}}},
      {Shape::wedge, {{0, 1, 2, 4, 5, 6}, {0, 2, 3, 4, 6, 7}}},
      {Shape::tetrahedron,
       {{0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}}}};
  RawMesh mesh = make_grid(ticks);
  if (!cuts.contains(shape)) return mesh;

  std::vector<Cell> pieces;
  for (const Cell& box : mesh.elements) {
    for (const std::vector<int>& corners : cuts.at(shape)) {
      Cell& piece = pieces.emplace_back(Cell{.shape = shape, .number = box.number});
      for (std::size_t k = 0; k < corners.size(); ++k)
        piece.node_slots[k] = box.node_slots[corners[k]];
    }
  }
  mesh.elements = pieces;
  return mesh;
}

inline Mesh block_mesh(Shape shape, const std::array<int, 3>& cells, int refinements = 0) {
  return build_mesh(block_of(shape, cells), reference_cell(shape).dimension, refinements);
}

}  // namespace cosserat::testing
