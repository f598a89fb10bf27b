#pragma once

#include "output/step_files.hpp"
#include "report/stored_summary.hpp"
#include "view/view_data.hpp"

namespace cosserat::report {

/// A step that the view shows.
struct StoredFrame {
  view::FrameTitle title;
  output::StepFiles files;
};

/// The initial state, and the last stored step of each stage.
std::vector<StoredFrame> frames_among(const std::vector<output::StepFiles>& steps,
                                      const std::vector<Column>& history,
                                      const StoredSummary& summary);

}  // namespace cosserat::report
