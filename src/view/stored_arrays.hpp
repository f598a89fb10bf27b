#pragma once

#include "mesh/mesh.hpp"
#include "view/appended_arrays.hpp"

// The arrays that every .vtu file of this program has. Each function throws `DamagedResult` unless
// what it reads agrees with the file's counts, and is finite.

namespace cosserat::view {

std::vector<Vector3> stored_points(AppendedArrays& arrays);
std::vector<mesh::Cell> stored_cells(AppendedArrays& arrays);

/// A field, with a value for each point.
std::vector<double> stored_scalars(AppendedArrays& arrays, const char* name);
std::vector<Vector3> stored_vectors(AppendedArrays& arrays, const char* name);

}  // namespace cosserat::view
