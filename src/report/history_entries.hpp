#pragma once

#include "output/job_file.hpp"
#include "report/history_table.hpp"

namespace cosserat::report {

struct MeasuredColumn {
  output::HistoryQuantity quantity;
  const Column* column;
};

/// The user's entries of an analysis's history. What they measure is known only if the job is the
/// one of this history.
std::vector<MeasuredColumn> measured_columns(const std::vector<Column>& history,
                                             const output::Job& job);

/// Null if no time passes. Without a consolidation, a user's own first entry may have that name.
const Column* time_of(const std::vector<Column>& history, const output::Job& job);

}  // namespace cosserat::report
