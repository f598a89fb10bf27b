#include "cli/job_record.hpp"

#include "sketch/model_sketch.hpp"

namespace cosserat::cli {

output::Job described_job(output::Job job, const domain::Domain& domain,
                          const model::Model* model) {
  const problem::Problem& problem = domain.problem;
  job.title = problem.title;
  job.up = problem.up;
  for (const problem::HistoryEntry& entry : problem.history)
    job.quantities.push_back(output::HistoryQuantity::named(output::quantity_of(entry)));
  for (const problem::Profile& profile : problem.profiles) job.profiles.push_back(profile.name);
  job.sketch = sketch::sketch_of(domain, model);
  return job;
}

}  // namespace cosserat::cli
