#include "report/stored_frames.hpp"

namespace cosserat::report {

std::vector<StoredFrame> frames_among(const std::vector<output::StepFiles>& steps,
                                      const std::vector<Column>& history,
                                      const StoredSummary& summary) {
  // The history tells each step's stage, since the summary of a killed run can lag behind it.
  const std::vector<std::string>& stage_of_step = column_named(history, "stage").texts;
  const auto is_finished = [&](const std::string& stage, int step) {
    if (step + 1 < count(stage_of_step)) return stage_of_step[step + 1] != stage;
    const auto own = std::ranges::find(summary.stages, stage, &StoredStage::name);
    return own != summary.stages.end() &&
           (summary.status == "completed" || &*own != &summary.stages.back());
  };
  std::vector<StoredFrame> frames;
  for (const output::StepFiles& files : steps) {
    if (files.step < 0 || files.step >= count(stage_of_step)) continue;
    const std::string& stage = stage_of_step[files.step];
    if (!frames.empty() && frames.back().title.stage == stage && !frames.back().title.is_initial)
      frames.pop_back();
    const std::string label = files.step == 0                  ? "initial state"
                              : is_finished(stage, files.step) ? stage
                                                               : stage + " (unfinished)";
    frames.push_back(
        {{label, stage, files.step == 0, column_named(history, "load_factor").values[files.step]},
         files});
  }
  return frames;
}

}  // namespace cosserat::report
