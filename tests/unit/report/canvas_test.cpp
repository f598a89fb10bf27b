#include "report/canvas.hpp"

#include <gtest/gtest.h>

namespace cosserat::report {
namespace {

TEST(Canvas, AStrokeIsAsWideAsItsPenAndStopsAtTheWindow) {
  const Canvas canvas({Vector2(0, 0), Vector2(1000, 100)});  // a pixel to the unit
  const Canvas::Pen pen = {{1, 2, 3}, 5};
  IndexedImage image = canvas.image();
  canvas.stroke({{Vector2(-50, 80), Vector2(300, 80)}}, pen, image);
  const auto is_inked = [&](int column, int row) {
    return image.palette[image.pixels[row * image.width + column]] == pen.colour;
  };
  for (int row = 0; row < image.height; ++row) {
    EXPECT_EQ(is_inked(0, row), 18 <= row && row <= 22) << row;
    EXPECT_EQ(is_inked(300, row), is_inked(0, row)) << row;
    EXPECT_FALSE(is_inked(303, row) || is_inked(image.width - 1, row)) << row;
  }
}

}  // namespace
}  // namespace cosserat::report
