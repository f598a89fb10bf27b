#include "output/step_files.hpp"

#include <fmt/core.h>

#include "core/containers.hpp"
#include "output/damaged_result.hpp"
#include "output/disk_sync.hpp"
#include "output/files.hpp"
#include "output/vtk_xml.hpp"
#include "output/vtu_file.hpp"
#include "platform/ranks.hpp"

namespace cosserat::output {
namespace {

std::string piece_name(int step, int rank) {
  return fmt::format("results_{:04}_rank{}.vtu", step, rank);
}

struct PieceList {
  std::vector<std::filesystem::path> paths;
  bool is_whole;  ///< the .pvtu file is sound, and lists no other pieces than these
};

/// The pieces that a .pvtu file lists under the names that this program gives them. They may be
/// deleted, so a name from the file is only ever compared, and never used as a path.
PieceList own_pieces(const std::filesystem::path& folder, const StepFiles& files) {
  const VtkXml index(contents_of(folder / files.name()).value_or(""));
  PieceList list{{}, index.is_well_formed()};
  for (const pugi::xml_node& piece : index.root().child("PUnstructuredGrid").children("Piece")) {
    const std::string name = piece_name(files.step, count(list.paths));
    if (name == piece.attribute("Source").value()) {
      list.paths.push_back(folder / name);
    } else {
      list.is_whole = false;
    }
  }
  // Every run has a first rank, so that piece is known without the file.
  if (list.paths.empty()) return {{folder / piece_name(files.step, 0)}, false};
  return list;
}

void remove_solid(const std::filesystem::path& folder, const StepFiles& files) {
  if (files.is_in_pieces) {
    for (const std::filesystem::path& piece : own_pieces(folder, files).paths)
      std::filesystem::remove(piece);
  }
  std::filesystem::remove(folder / files.name());
}

}  // namespace

std::string StepFiles::name() const {
  return fmt::format("results_{:04}.{}", step, is_in_pieces ? "pvtu" : "vtu");
}

std::string StepFiles::name_of(problem::StructureKind part) const {
  return fmt::format("results_{:04}_{}.vtu", step,
                     problem::structure_part_names[static_cast<int>(part)]);
}

std::vector<std::filesystem::path> StepFiles::pieces(const std::filesystem::path& folder) const {
  if (!is_in_pieces) return {folder / name()};
  const PieceList list = own_pieces(folder, *this);
  if (!list.is_whole) throw DamagedResult(name() + " is missing or damaged");
  return list.paths;
}

void StepFiles::remove(const std::filesystem::path& folder) const {
  remove_solid(folder, *this);
  for (const problem::StructureKind part : parts) std::filesystem::remove(folder / name_of(part));
}

void StepFiles::remove_left_over(const std::filesystem::path& folder,
                                 const StepFiles& later) const {
  if (is_in_pieces != later.is_in_pieces) remove_solid(folder, *this);
  for (const problem::StructureKind part : parts) {
    if (std::ranges::find(later.parts, part) == later.parts.end())
      std::filesystem::remove(folder / name_of(part));
  }
}

StepFiles write_step(const std::filesystem::path& folder, int step, const results::ResultMesh& mesh,
                     const results::Snapshot& snapshot) {
  StepFiles files{step, ranks::count() > 1};
  write_vtu(folder / (files.is_in_pieces ? piece_name(step, ranks::own()) : files.name()), mesh,
            snapshot);
  for (const results::StructurePart& part : snapshot.structures) {
    files.parts.push_back(part.kind);
    if (ranks::is_first()) write_vtu(folder / files.name_of(part.kind), part);
  }
  if (!ranks::is_first()) sync_written_files();  // the first does so before each checkpoint
  ranks::wait_for_all();
  if (files.is_in_pieces && ranks::is_first()) {
    std::vector<std::string> pieces(ranks::count());
    for (int rank = 0; rank < ranks::count(); ++rank) pieces[rank] = piece_name(step, rank);
    write_pvtu(folder / files.name(), pieces, mesh, snapshot);
  }
  return files;
}

}  // namespace cosserat::output
