#include "report/structure_history.hpp"

#include <map>

namespace cosserat::report {

std::vector<StructureHistory> read_structure_histories(const std::filesystem::path& folder,
                                                       const std::vector<output::StepFiles>& steps,
                                                       const std::vector<StageSteps>& stages) {
  std::map<std::pair<problem::StructureKind, int>, StructureHistory> by_place;
  for (const StageSteps& stage : stages) {
    const auto last =
        std::find_if(steps.rbegin(), steps.rend(), [&](const output::StepFiles& files) {
          return stage.first <= files.step && files.step <= stage.last;
        });
    if (last == steps.rend()) continue;
    StageSteps stored = stage;
    stored.is_finished = stage.is_finished && last->step == stage.last;
    for (auto& [kind, place, name, forces, cells] : read_structures(folder, *last)) {
      StructureHistory& history =
          by_place.try_emplace({kind, place}, StructureHistory{kind, name, forces}).first->second;
      history.states.push_back({stored, std::move(cells)});
    }
  }
  std::vector<StructureHistory> histories;
  histories.reserve(by_place.size());
  for (auto& [place, history] : by_place) histories.push_back(std::move(history));
  return histories;
}

}  // namespace cosserat::report
