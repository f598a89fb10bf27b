#pragma once

#include <functional>

#include "cosserat/material/elasticity.hpp"
#include "input/entry.hpp"

namespace cosserat {

using ElasticityFunction = std::function<Elasticity(const Vector3&)>;

/// The function throws `InputError` where a formula for E gives a value out of range.
ElasticityFunction read_elasticity(const Entry& entry, bool has_rotations, bool cam_clay);

}  // namespace cosserat
