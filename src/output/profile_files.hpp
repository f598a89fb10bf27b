#pragma once

#include "core/archive.hpp"
#include "output/csv_file.hpp"
#include "problem/profile.hpp"
#include "results/observer.hpp"

namespace cosserat::output {

std::string profile_file_name(std::string_view profile);

/// The tables of a run's profiles, each of which grows by a block of rows at a stage's end.
class ProfileFiles {
 public:
  /// The profiles must outlive the object. A run that resumes gives its checkpoint.
  ProfileFiles(const std::filesystem::path& folder, std::span<const problem::Profile> profiles,
               const Records* checkpoint = nullptr);

  /// Throws `InputError` unless each table starts as it did at the checkpoint.
  static void require_marks(const std::filesystem::path& folder,
                            std::span<const problem::Profile> profiles, const Records& checkpoint);

  void append(const results::ProfileValues& block);
  void save_marks(Records& checkpoint) const;

 private:
  std::span<const problem::Profile> profiles_;
  std::vector<CsvFile> tables_;
};

}  // namespace cosserat::output
