#pragma once

#include "cell/reference_cell.hpp"

namespace cosserat::cell {

/// Evenly spaced points of a reference cell, and the lines, triangles or tetrahedra of equal size
/// between them that fill it.
struct Lattice {
  std::vector<Vector3> points;
  std::vector<std::vector<int>> simplices;
};

/// With so many `divisions` of each edge. With one, its points are the corners.
Lattice lattice_of(Shape shape, int divisions);

}  // namespace cosserat::cell
