#pragma once

#include "model/model.hpp"
#include "output/job_file.hpp"

namespace cosserat::cli {

/// An input file's job, with all that a page shows of it. `model` is null if the domain makes none.
output::Job described_job(output::Job job, const domain::Domain& domain, const model::Model* model);

}  // namespace cosserat::cli
