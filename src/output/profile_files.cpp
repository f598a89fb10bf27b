#include "output/profile_files.hpp"

#include <fmt/core.h>

#include "core/containers.hpp"
#include "output/job_file.hpp"

namespace cosserat::output {
namespace {

CsvFile::Mark persist_mark(const Archive& archive, int profile, CsvFile::Mark mark = {}) {
  archive(fmt::format("files.profile_{}_size", profile), mark.size);
  archive(fmt::format("files.profile_{}_checksum", profile), mark.checksum);
  return mark;
}

std::vector<std::string> header_of(const problem::Profile& profile) {
  std::vector<std::string> names(problem::fixed_profile_columns.begin(),
                                 problem::fixed_profile_columns.end());
  for (const problem::Profile::Column& column : profile.columns) names.push_back(column.name);
  return names;
}

/// Removes those of the run that the folder's job file tells of, and so no file of the user's own.
void remove_profiles(const std::filesystem::path& folder) {
  for (const std::string& name : read_job(folder).profiles)
    std::filesystem::remove(folder / profile_file_name(name));
}

}  // namespace

std::string profile_file_name(std::string_view profile) {
  return fmt::format("profile_{}.csv", profile);
}

ProfileFiles::ProfileFiles(const std::filesystem::path& folder,
                           std::span<const problem::Profile> profiles, const Records* checkpoint)
    : profiles_(profiles) {
  if (checkpoint == nullptr) remove_profiles(folder);
  for (int k = 0; k < count(profiles); ++k) {
    const std::filesystem::path path = folder / profile_file_name(profiles[k].name);
    if (checkpoint != nullptr) {
      tables_.emplace_back(path, persist_mark(Archive::loading_from(*checkpoint), k));
    } else {
      tables_.emplace_back(path, header_of(profiles[k]));
    }
  }
}

void ProfileFiles::require_marks(const std::filesystem::path& folder,
                                 std::span<const problem::Profile> profiles,
                                 const Records& checkpoint) {
  for (int k = 0; k < count(profiles); ++k)
    CsvFile::require_mark(folder / profile_file_name(profiles[k].name),
                          persist_mark(Archive::loading_from(checkpoint), k));
}

void ProfileFiles::append(const results::ProfileValues& block) {
  const problem::Profile& profile = profiles_[block.profile];
  for (int point = 0; point < profile.point_count; ++point) {
    const Vector3 at = profile.position(point);
    std::vector<CsvFile::Value> row = {block.stage, profile.distance(point), at.x(), at.y(),
                                       at.z()};
    for (const double value : block.values.row(point)) row.emplace_back(value);
    tables_[block.profile].append(row);
  }
}

void ProfileFiles::save_marks(Records& checkpoint) const {
  for (int k = 0; k < count(tables_); ++k)
    persist_mark(Archive::saving_to(checkpoint), k, tables_[k].mark());
}

}  // namespace cosserat::output
