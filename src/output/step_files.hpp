#pragma once

#include <filesystem>

#include "results/snapshot.hpp"

namespace cosserat::output {

inline constexpr std::array structure_kinds = {
    problem::StructureKind::plate, problem::StructureKind::bar, problem::StructureKind::interface};

/// The VTK files of one step. The solid has a .vtu file, or from several ranks a .pvtu file and its
/// pieces. Each kind of structure has one .vtu file.
struct StepFiles {
  int step;
  bool is_in_pieces;
  std::vector<problem::StructureKind> parts = {};

  /// Of the solid's file that a reader opens.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] std::string name_of(problem::StructureKind part) const;
  /// The solid's .vtu files. Throws `DamagedResult` if a .pvtu file does not tell.
  [[nodiscard]] std::vector<std::filesystem::path> pieces(
      const std::filesystem::path& folder) const;
  /// Removes only files whose names this program would write, whatever a .pvtu file lists.
  void remove(const std::filesystem::path& folder) const;
  /// The same, but it leaves those that a later writing of this step has replaced.
  void remove_left_over(const std::filesystem::path& folder, const StepFiles& later) const;

  bool operator==(const StepFiles&) const = default;
};

/// For all the ranks together. When it returns on the first, the step is whole on disk.
StepFiles write_step(const std::filesystem::path& folder, int step, const results::ResultMesh& mesh,
                     const results::Snapshot& snapshot);

}  // namespace cosserat::output
