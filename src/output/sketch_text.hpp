#pragma once

#include "results/sketch.hpp"

namespace cosserat::output {

/// As JSON, with only the digits that a drawing can show. The longest arrow of a marking has
/// length 1.
std::string sketch_text(const results::Sketch& sketch);

}  // namespace cosserat::output
