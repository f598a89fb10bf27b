#include "output/pass_folders.hpp"

#include <nlohmann/json.hpp>

#include "core/containers.hpp"
#include "output/disk_sync.hpp"
#include "output/files.hpp"
#include "output/job_file.hpp"
#include "output/profile_files.hpp"
#include "output/summary_file.hpp"
#include "output/vtk_series.hpp"

namespace cosserat::output {
namespace {

std::vector<std::string> plain_files_in(const std::filesystem::path& folder) {
  std::vector<std::string> names = {"history.csv", "safety.csv", "trace.csv", "results.pvd",
                                    std::string(job_file_name)};
  std::ranges::transform(read_job(folder).profiles, std::back_inserter(names), profile_file_name);
  return names;
}

/// A step's file is only ever replaced whole, so a link is as good as a copy and takes no room.
void link_or_copy(const std::filesystem::path& file, const std::filesystem::path& folder) {
  const std::filesystem::path target = folder / file.filename();
  std::error_code error;
  std::filesystem::remove(target, error);
  std::filesystem::create_hard_link(file, target, error);
  if (error && std::filesystem::exists(file)) std::filesystem::copy_file(file, target);
}

}  // namespace

std::filesystem::path pass_folder(const std::filesystem::path& folder, int pass) {
  return folder / "passes" / std::to_string(pass);
}

void keep_pass(const std::filesystem::path& folder, const results::Summary& summary) {
  const std::filesystem::path target = pass_folder(folder, count(summary.passes));
  std::filesystem::create_directories(target);
  write_summary(target, summary, summary.passes.back().seconds);
  for (const std::string& name : plain_files_in(folder)) {
    if (const std::optional<std::string> text = contents_of(folder / name))
      replace_file(target / name, {*text});
  }
  for (const StepFiles& step : listed_steps(folder)) {
    for (const std::filesystem::path& piece : step.pieces(folder)) link_or_copy(piece, target);
    if (step.is_in_pieces) link_or_copy(folder / step.name(), target);
    for (const problem::StructureKind part : step.parts)
      link_or_copy(folder / step.name_of(part), target);
  }
  sync_to_disk(target);
}

bool holds_pass(const std::filesystem::path& folder, int pass) {
  const nlohmann::json summary = nlohmann::json::parse(
      contents_of(pass_folder(folder, pass) / "summary.json").value_or(""), nullptr, false);
  return summary.contains("passes") && count(summary["passes"]) == pass;
}

void remove_pass(const std::filesystem::path& folder, int pass) {
  const std::filesystem::path target = pass_folder(folder, pass);
  const VtkSeries emptied(target);
  for (const std::string& name : plain_files_in(target)) std::filesystem::remove(target / name);
  std::filesystem::remove(target / "summary.json");
  std::error_code not_empty;
  std::filesystem::remove(target, not_empty);
  std::filesystem::remove(target.parent_path(), not_empty);
}

}  // namespace cosserat::output
