#pragma once

#include "model/model.hpp"
#include "output/sketch_text.hpp"

namespace cosserat::sketch {

/// What is in force at the end of each stage, as the solver has it, in the form of `SketchText`.
/// `model` is null if the domain makes none, and the only water is then the water table. The
/// model's state plays no part.
std::string sketch_of(const domain::Domain& domain, const model::Model* model);

}  // namespace cosserat::sketch
