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
  std::string label = {};  ///< those that have one get colours of their own, and a legend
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
  bool keeps_shape = false;  ///< both axes have one scale
  bool has_logarithmic_x = false;
  Vector2 centre = Vector2::Zero();  ///< of a chart that keeps its shape
  std::vector<Mark> marks = {};
};

/// One column against another.
Chart chart_of(std::string caption, const Column& x, const Column& y,
               Curve::Style style = Curve::Style::line);

/// A column that is mostly negative with its sign turned, as engineers plot settlement and load.
Column mostly_positive(Column column);

/// Of a curve that has more than `most`, those that keep its ends, its gaps and its extremes.
std::vector<Vector2> thinned(const std::vector<Vector2>& points, int most);

/// An HTML figure, with the data from which the page's script draws it.
std::string draw(const Chart& chart);
/// Side by side.
std::string draw(const std::vector<Chart>& charts);

}  // namespace cosserat::report
