#pragma once

#include "model/model.hpp"
#include "results/summary.hpp"

namespace cosserat::procedures {

/// The warning for a present stage that makes little headway, with the remedies that fit its
/// materials and mesh.
std::string remark_on_headway(const model::Model& model, const results::StageSummary& stage);

}  // namespace cosserat::procedures
