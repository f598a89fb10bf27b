#include "cli/time_left.hpp"

#include <gtest/gtest.h>

namespace cosserat::cli {
namespace {

TEST(TimeLeft, IsUnknownUntilSomethingIsDone) {
  TimeLeft left;
  EXPECT_FALSE(left.seconds());
  left.note(3, 0.4);  // as in a resumed run
  left.note(50, 0.4);
  EXPECT_FALSE(left.seconds());
}

TEST(TimeLeft, IsExactAtASteadyPaceFromAnyStart) {
  TimeLeft left;
  left.note(100, 0.4);
  for (int step = 1; step <= 60; ++step) {
    left.note(100 + 2 * step, 0.4 + 0.01 * step);
    EXPECT_NEAR(left.seconds().value_or(-1), 2 * (60 - step), 1e-9);
  }
}

TEST(TimeLeft, ForgetsAQuickStart) {
  TimeLeft left;
  left.note(0, 0);
  left.note(1, 0.8);
  for (int step = 1; step <= 5; ++step) left.note(1 + 10 * step, 0.8 + 0.01 * step);
  EXPECT_NEAR(left.seconds().value_or(-1), 150, 1e-9);  // the mean pace would give 9
}

TEST(TimeLeft, GrowsDuringALongStep) {
  TimeLeft left;
  for (int step = 0; step <= 9; ++step) left.note(step, 0.1 * step);
  double last = 1;
  for (const double now : {10, 20, 100, 1000}) {
    left.note(now, 0.1 * 9);
    EXPECT_GT(left.seconds().value_or(-1), last);
    last = left.seconds().value_or(-1);
  }
  EXPECT_NEAR(last, 992, 1e-6);  // as long as the last tenth and the wait since
}

}  // namespace
}  // namespace cosserat::cli
