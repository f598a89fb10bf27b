#pragma once

#include "domain/domain.hpp"
#include "view/part.hpp"

namespace cosserat::view {

/// The solid and the structures that a stage has, with no fields.
std::vector<Part> unsolved_parts(const domain::Domain& domain, const problem::Stage& stage);

}  // namespace cosserat::view
