#pragma once

#include <filesystem>

#include "output/history_quantity.hpp"
#include "problem/problem.hpp"
#include "results/yield_outline.hpp"

namespace cosserat::output {

inline constexpr std::string_view job_file_name = "cosserat.job.json";

/// What the report shows of the input that led to a folder's results.
struct Job {
  std::string file;
  std::string text;
  std::vector<std::string> overrides;
  std::string title = {};
  std::vector<HistoryQuantity> quantities = {};  ///< one for each history entry
  std::vector<results::YieldOutline> surfaces =
      {};      ///< of a material point, at its start and its end
  int up = 2;  ///< the vertical axis in 3D
  std::vector<std::string> profiles = {};
  std::string sketch = "null";  ///< see `SketchText`; the first release stored none
};

/// The name of the reaction or the motion that an entry measures; empty for any other field.
std::string quantity_of(const problem::HistoryEntry& entry);

void write_job(const std::filesystem::path& folder, const Job& job);

/// An empty job if the folder has none that can be read.
Job read_job(const std::filesystem::path& folder);

}  // namespace cosserat::output
