#include "cli/job_record.hpp"

#include "output/sketch_text.hpp"
#include "sketch/model_sketch.hpp"

namespace cosserat::cli {

output::Job described_job(output::Job job, const model::Model& model) {
  const problem::Problem& problem = model.problem;
  job.title = problem.title;
  job.up = problem.up;
  for (const problem::HistoryEntry& entry : problem.history)
    job.quantities.push_back(output::HistoryQuantity::named(output::quantity_of(entry)));
  for (const problem::Profile& profile : problem.profiles) job.profiles.push_back(profile.name);
  job.sketch = output::sketch_text(sketch::sketch_of(model));
  return job;
}

}  // namespace cosserat::cli
