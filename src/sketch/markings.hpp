#pragma once

#include "model/load_schedule.hpp"
#include "model/model.hpp"
#include "model/support_schedule.hpp"
#include "sketch/glyphs.hpp"

// Each function gives one kind of the markings of a stage. Some may have no glyphs.

namespace cosserat::sketch {

std::vector<Marking> support_markings(const model::SupportSchedule& supports,
                                      const problem::Problem& problem,
                                      const GlyphSpreader& spreader);

std::vector<Marking> load_markings(const model::LoadSchedule& loads,
                                   const problem::Problem& problem, const GlyphSpreader& spreader);

/// The water's level, the free water, and the conditions of flow.
std::vector<Marking> water_markings(const model::Model& model, const problem::Stage& stage,
                                    const GlyphSpreader& spreader);

}  // namespace cosserat::sketch
