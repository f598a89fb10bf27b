#include "output/results_folder.hpp"

#include "output/checkpoint_file.hpp"
#include "output/disk_sync.hpp"

namespace cosserat::output {
namespace {

struct FileState {
  CsvFile::Mark history = {};
  CsvFile::Mark safety = {};
  CsvFile::Mark trace = {};
  std::vector<int> vtk_steps = {};

  FileState& persist(const Archive& archive) {
    archive("files.history_size", history.size);
    archive("files.history_checksum", history.checksum);
    archive.optional("files.safety_size", safety.size);
    archive.optional("files.safety_checksum", safety.checksum);
    archive.optional("files.trace_size", trace.size);
    archive.optional("files.trace_checksum", trace.checksum);
    archive("files.vtk_steps", vtk_steps);
    return *this;
  }
};

FileState file_state(const Records& checkpoint) {
  return FileState().persist(Archive::loading_from(checkpoint));
}

CsvFile resumed_history(const std::filesystem::path& folder, const Records& checkpoint,
                        const problem::Problem& problem, bool traces) {
  const FileState state = file_state(checkpoint);
  ProfileFiles::require_marks(folder, problem.profiles, checkpoint);
  if (traces) TraceFile::require_mark(folder, state.trace);
  CsvFile::require_mark(SafetyFile::path_in(folder), state.safety);  // before anything is cut short
  return {folder / "history.csv", state.history};
}

CsvFile new_history(const std::filesystem::path& folder, const problem::Problem& problem,
                    const Records* earlier_passes) {
  // This comes first, so that a checkpoint never outlives the results that it belongs to.
  if (earlier_passes != nullptr) {
    write_checkpoint(folder, *earlier_passes);
    wait_for_disk();
  } else {
    remove_checkpoint(folder);
  }
  sync_to_disk(folder);
  std::vector<std::string> columns(problem::fixed_history_columns.begin(),
                                   problem::fixed_history_columns.end());
  if (problem.has_time()) columns.emplace_back(problem::time_column);
  for (const problem::HistoryEntry& entry : problem.history) columns.push_back(entry.name);
  return {folder / "history.csv", columns};
}

}  // namespace

ResultsFolder::ResultsFolder(const std::filesystem::path& folder, const problem::Problem& problem,
                             bool traces, const Records* earlier_passes)
    : folder_(folder),
      history_(new_history(folder, problem, earlier_passes)),
      safety_(folder),
      trace_(folder, traces),
      profiles_(folder, problem.profiles),
      series_(folder) {}

ResultsFolder::ResultsFolder(const std::filesystem::path& folder, const Records& checkpoint,
                             const problem::Problem& problem, bool traces)
    : folder_(folder),
      history_(resumed_history(folder, checkpoint, problem, traces)),
      safety_(folder, file_state(checkpoint).safety),
      trace_(folder, traces, file_state(checkpoint).trace),
      profiles_(folder, problem.profiles, &checkpoint),
      series_(folder, file_state(checkpoint).vtk_steps) {}

void ResultsFolder::add_row(const results::HistoryRow& row) {
  std::vector<CsvFile::Value> values = {row.step, row.stage, row.load_factor, row.iterations};
  if (row.time) values.emplace_back(*row.time);
  values.insert(values.end(), row.values.begin(), row.values.end());
  history_.append(values);
}

void ResultsFolder::add_checkpoint(Records& records) const {
  FileState{history_.mark(), safety_.mark(), trace_.mark(), series_.steps()}.persist(
      Archive::saving_to(records));
  profiles_.save_marks(records);
  write_checkpoint(folder_, records);
}

}  // namespace cosserat::output
