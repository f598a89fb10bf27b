#include "report/stored_frames.hpp"

namespace cosserat::report {
namespace {

std::vector<output::StepFiles> shown_steps(const std::vector<output::StepFiles>& steps,
                                           const std::vector<std::string>& stage_of_step) {
  std::vector<output::StepFiles> shown;
  for (const output::StepFiles& files : steps) {
    if (files.step < 0 || files.step >= count(stage_of_step)) continue;
    if (!shown.empty() && shown.back().step > 0 &&
        stage_of_step[shown.back().step] == stage_of_step[files.step])
      shown.pop_back();
    shown.push_back(files);
  }
  return shown;
}

}  // namespace

std::vector<StoredFrame> frames_among(const std::vector<output::StepFiles>& steps,
                                      const std::vector<Column>& history,
                                      const StoredSummary& summary) {
  // The history tells each step's stage, since the summary of a killed run can lag behind it.
  const std::vector<std::string>& stage_of_step = column_named(history, "stage").texts;
  std::vector<StoredFrame> frames;
  for (const output::StepFiles& files : shown_steps(steps, stage_of_step)) {
    const int step = files.step;
    const std::string& name = stage_of_step[step];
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
