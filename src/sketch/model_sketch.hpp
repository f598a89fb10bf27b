#pragma once

#include "model/model.hpp"
#include "results/sketch.hpp"

namespace cosserat::sketch {

/// What is in force at the end of each stage, as the solver has it. The model's state plays no
/// part.
results::Sketch sketch_of(const model::Model& model);

}  // namespace cosserat::sketch
