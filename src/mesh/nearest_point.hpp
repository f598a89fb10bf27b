#pragma once

#include "cell/shape_functions.hpp"

namespace cosserat::mesh {

struct NearestPoint {
  Vector3 local;
  Vector3 offset;  ///< from it to the point that was asked for
};

/// On a line or a face whose nodes have these positions. Beyond the rim of a skewed face it is a
/// near point of that rim, and not always the nearest.
NearestPoint nearest_point(cell::Shape shape, const cell::NodalVectors& positions,
                           const Vector3& point);

/// The longest distance between two of these nodes.
double diameter(const cell::NodalVectors& positions);

}  // namespace cosserat::mesh
