#pragma once

#include "model/model.hpp"
#include "output/job_file.hpp"

namespace cosserat::cli {

/// An input file's job, with all that a page shows of the model that it made.
output::Job described_job(output::Job job, const model::Model& model);

}  // namespace cosserat::cli
