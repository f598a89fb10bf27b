#include "report/stored_frames.hpp"

#include <gmock/gmock.h>

namespace cosserat::report {
namespace {

std::vector<std::string> frames_of(const std::vector<int>& stored, const std::string& status,
                                   const std::vector<std::string>& begun) {
  StoredSummary summary{};
  summary.status = status;
  for (const std::string& name : begun) summary.stages.emplace_back().name = name;
  std::vector<output::StepFiles> steps(stored.size());
  std::ranges::transform(stored, steps.begin(), [](int step) {
    return output::StepFiles{step, false};
  });
  std::vector<std::string> frames;
  for (const StoredFrame& frame : frames_among(
           steps, parse_history("load_factor,stage\n0,dig\n0.5,dig\n1,dig\n0.1,'-fill\n1,'-fill\n"),
           summary))
    frames.push_back(std::to_string(frame.files.step) + " " + frame.title.label);
  return frames;
}

TEST(StoredFrames, EachStageHasItsLastStoredStep) {
  EXPECT_THAT(frames_of({0, 1, 2, 3, 4}, "completed", {"dig", "-fill"}),
              ::testing::ElementsAre("0 initial state", "2 dig", "4 -fill"));
}

TEST(StoredFrames, AStageThatHasNotEndedSaysSoThoughTheSummaryLags) {
  EXPECT_THAT(frames_of({2, 4}, "collapsed", {"dig", "-fill"}),
              ::testing::ElementsAre("2 dig", "4 -fill (unfinished)"));
  EXPECT_THAT(frames_of({1, 4, 9}, "running", {"dig"}),
              ::testing::ElementsAre("1 dig (unfinished)", "4 -fill (unfinished)"));
}

}  // namespace
}  // namespace cosserat::report
