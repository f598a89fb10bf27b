#include "report/structure_history.hpp"

#include <map>

namespace cosserat::report {

std::vector<StructureHistory> read_structure_histories(const std::filesystem::path& folder,
                                                       const std::vector<StoredFrame>& frames) {
  std::map<std::pair<problem::StructureKind, int>, StructureHistory> by_place;
  for (const auto& [title, files, stage, ends_stage] : frames) {
    // Only the summary tells whether a stage's forces are those of a strength reduction.
    if (title.is_initial || stage == nullptr) continue;
    for (auto& [kind, place, name, forces, cells] : read_structures(folder, files)) {
      StructureHistory& history =
          by_place.try_emplace({kind, place}, StructureHistory{kind, name, forces}).first->second;
      history.states.push_back(
          {stage->name, stage->is_strength_reduction(), ends_stage, std::move(cells)});
    }
  }
  std::vector<StructureHistory> histories;
  histories.reserve(by_place.size());
  for (auto& [place, history] : by_place) histories.push_back(std::move(history));
  return histories;
}

}  // namespace cosserat::report
