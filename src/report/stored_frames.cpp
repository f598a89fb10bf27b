#include "report/stored_frames.hpp"

namespace cosserat::report {

std::vector<StoredFrame> frames_among(const std::vector<output::StepFiles>& steps,
                                      const std::vector<Column>& history,
                                      const StoredSummary& summary) {
  // The history tells each step's stage, since the summary of a killed run can lag behind it.
  const std::vector<std::string>& stage_of_step = column_named(history, "stage").texts;
  std::vector<StoredFrame> frames;
  for (const output::StepFiles& files : steps) {
    const int step = files.step;
    if (step < 0 || step >= count(stage_of_step)) continue;
    const std::string& name = stage_of_step[step];
    if (!frames.empty() && frames.back().title.stage == name && !frames.back().title.is_initial)
      frames.pop_back();
    const auto listed = std::ranges::find(summary.stages, name, &StoredStage::name);
    const StoredStage* stage = listed == summary.stages.end() ? nullptr : &*listed;
    const bool ends_stage = step + 1 < count(stage_of_step)
                                ? stage_of_step[step + 1] != name
                                : stage != nullptr && (summary.status == "completed" ||
                                                       stage != &summary.stages.back());
    const std::string label = step == 0    ? "initial state"
                              : ends_stage ? name
                                           : name + " (unfinished)";
    const double load_factor = column_named(history, "load_factor").values[step];
    frames.push_back({{label, name, step == 0, load_factor}, files, stage, ends_stage});
  }
  return frames;
}

}  // namespace cosserat::report
