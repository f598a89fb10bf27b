#pragma once

#include "core/spatial_function.hpp"
#include "input/entry.hpp"

namespace cosserat {

/// A number, or a formula in x, y and z. The function throws `InputError` where the formula has no
/// finite value, and is not to be shared between threads.
ScalarFunction read_formula(const Entry& entry);

/// A list of `size` numbers or formulas; further components are zero.
VectorFunction read_vector_formula(const Entry& entry, int size);

}  // namespace cosserat
