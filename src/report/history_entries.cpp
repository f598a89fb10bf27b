#include "report/history_entries.hpp"

namespace cosserat::report {

const Column* time_of(const std::vector<Column>& history, const output::Job& job) {
  const std::size_t place = problem::fixed_history_columns.size();
  const bool has_time = history.size() == place + 1 + job.quantities.size() &&
                        history[place].name == problem::time_column;
  return has_time ? &history[place] : nullptr;
}

std::vector<MeasuredColumn> measured_columns(const std::vector<Column>& history,
                                             const output::Job& job) {
  const int first =
      count(problem::fixed_history_columns) + (time_of(history, job) != nullptr ? 1 : 0);
  const bool knows_quantities = first + count(job.quantities) == count(history);
  std::vector<MeasuredColumn> entries;
  for (int k = first; k < count(history); ++k)
    entries.push_back(
        {knows_quantities ? job.quantities[k - first] : output::HistoryQuantity(), &history[k]});
  return entries;
}

}  // namespace cosserat::report
