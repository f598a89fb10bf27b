#pragma once

#include "mesh/mesh.hpp"

namespace cosserat::mesh {

/// For each face of a surface, whether to reverse its normal so that neighbours agree. A bent
/// surface then looks to its convex side, and a flat one upwards, or if it is upright along the
/// first axis that it faces. The mesh must be uncut.
std::vector<bool> faces_to_reverse(const Mesh& mesh, const std::vector<Face>& faces, int up);

}  // namespace cosserat::mesh
