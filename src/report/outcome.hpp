#pragma once

#include "report/history_entries.hpp"
#include "report/stored_summary.hpp"

namespace cosserat::report {

/// The HTML that a report opens with: the answers, their mesh error, how the run ended, and its
/// warnings.
std::string outcome_section(const StoredSummary& summary,
                            const std::vector<MeasuredColumn>& entries, RunKind kind);

/// An HTML table with a row for each stage or leg.
std::string stage_table(const StoredSummary& summary, RunKind kind);

}  // namespace cosserat::report
