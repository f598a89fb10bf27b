#pragma once

#include "output/step_files.hpp"
#include "report/stored_summary.hpp"
#include "view/view_data.hpp"

namespace cosserat::report {

/// A step that the report shows.
struct StoredFrame {
  view::FrameTitle title;
  output::StepFiles files;
  const StoredStage* stage;  ///< in the summary; null if that of a killed run lags behind it
  bool ends_stage;
};

/// The initial state, and the last stored step of each stage. The summary must outlive them.
std::vector<StoredFrame> frames_among(const std::vector<output::StepFiles>& steps,
                                      const std::vector<Column>& history,
                                      const StoredSummary& summary);

}  // namespace cosserat::report
