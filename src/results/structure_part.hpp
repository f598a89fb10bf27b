#pragma once

#include <string>
#include <vector>

#include "mesh/mesh.hpp"
#include "problem/structure_fields.hpp"
#include "results/nodal_field.hpp"

namespace cosserat::results {

/// The plates, the bars or the interfaces that are there now, whole on every rank. Each cell has
/// points of its own, so that the jump of a force at a strut or a corner stays sharp.
struct StructurePart {
  problem::StructureKind kind;
  std::vector<std::string> names = {};  ///< of all the input's structures, or all its interfaces
  std::vector<Vector3> points = {};
  std::vector<mesh::Cell> cells = {};       ///< quadratic lines, triangles and quadrilaterals
  std::vector<int> structure_of_cell = {};  ///< a place in `names`
  std::vector<NodalField> fields = {};      ///< the same ones at every step
};

}  // namespace cosserat::results
