#include "simulation/headway_watch.hpp"

#include <cmath>
#include "core/containers.hpp"

namespace cosserat::simulation {
namespace {

/// A healthy stage with a mechanism takes about so many iterations at most, on top of its rows'.
constexpr double iterations_per_load_factor = 600;
/// Each row takes a step at least, and a step that goes well takes fewer iterations than this.
constexpr double iterations_per_row = 12;
/// A consolidation starts with tiny steps, and earns so many for each tenfold rise of its time.
constexpr double iterations_per_decade = 300;
/// A search for a factor of safety earns so many as the factor at which the model stands doubles.
constexpr double iterations_per_doubling = 600;
/// No first step in time is shorter.
constexpr double least_part_of_time = 1e-30;
/// Passing an instability, proving a collapse or seeking a factor of safety shows no progress, and
/// may well take a few hundred iterations.
constexpr double most_unearned_iterations = 500;

}  // namespace

bool HeadwayWatch::finds_little_headway(const results::Summary& summary, bool time_passes) {
  if (summary.stages.empty()) return false;
  const results::StageSummary& stage = summary.stages.back();
  const double decades =
      time_passes ? std::log10(std::max(stage.stepping.peak_load_factor, least_part_of_time)) : 0;
  const double doublings = stage.stands_at_factor > 1 ? std::log2(stage.stands_at_factor) : 0;
  const double excess = stage.stepping.iterations - iterations_per_row * stage.steps -
                        iterations_per_load_factor * stage.stepping.peak_load_factor -
                        iterations_per_decade * decades - iterations_per_doubling * doublings;
  if (stages_begun_ != count(summary.stages)) {
    stages_begun_ = count(summary.stages);
    least_excess_ = excess;
    has_warned_ = false;
  }
  least_excess_ = std::min(least_excess_, excess);
  if (has_warned_ || excess - least_excess_ <= most_unearned_iterations) return false;
  has_warned_ = true;
  return true;
}

void HeadwayWatch::persist(const Archive& archive) {
  archive.optional("stages_begun", stages_begun_);
  archive.optional("least_excess", least_excess_);
  archive.optional("has_warned", has_warned_);
}

}  // namespace cosserat::simulation
