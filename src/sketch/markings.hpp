#pragma once

#include "model/loads_in_force.hpp"
#include "model/model.hpp"
#include "model/supports_in_force.hpp"
#include "sketch/glyphs.hpp"

// Each function gives one kind of the markings of a stage. Some may have no glyphs.

namespace cosserat::sketch {

std::vector<Marking> support_markings(const model::SupportsInForce& supports,
                                      const problem::Problem& problem,
                                      const GlyphSpreader& spreader);

std::vector<Marking> load_markings(const model::LoadsInForce& loads, const domain::Domain& domain,
                                   const problem::Stage& stage, const GlyphSpreader& spreader);

/// The water's level, the free water, and the conditions of flow.
std::vector<Marking> water_markings(const model::Model& model, const problem::Stage& stage,
                                    const GlyphSpreader& spreader);

/// All that is known of the water without a model.
Marking table_marking(const problem::WaterTable& table, int dimension,
                      const GlyphSpreader& spreader);

}  // namespace cosserat::sketch
