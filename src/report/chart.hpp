#pragma once

#include <string>
#include <vector>

#include "cosserat/core/tensor.hpp"
#include "report/history_table.hpp"

namespace cosserat::report {

struct Curve {
  /// From `diagram` on, they are for the forces in a structure, whose own line is the `outline`.
  enum class Style { line, bars, dashed, faint, diagram, envelope, hatching, outline };

  std::vector<Vector2> points;  ///< one that is not finite leaves a gap
  Style style = Style::line;
  bool has_second_colour = false;
};

/// A value that is written beside a point.
struct Mark {
  Vector2 point;
  std::string text;
  bool has_second_colour = false;
};

struct Chart {
  std::string caption;
  std::string x_label;
  std::string y_label;
  std::vector<Curve> curves;
  bool keeps_shape = false;          ///< both axes have one scale
  bool has_logarithmic_x = false;    ///< for counts, since the axis starts at 1 or above
  Vector2 centre = Vector2::Zero();  ///< of a chart that keeps its shape
  std::vector<Mark> marks = {};
};

/// One column against another.
Chart chart_of(std::string caption, const Column& x, const Column& y,
               Curve::Style style = Curve::Style::line);

/// A column that is mostly negative with its sign turned, as engineers plot settlement and load.
Column mostly_positive(Column column);

/// An HTML figure that holds an SVG drawing.
std::string draw(const Chart& chart);

}  // namespace cosserat::report
