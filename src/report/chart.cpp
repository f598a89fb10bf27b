#include "report/chart.hpp"

#include <Eigen/Geometry>
#include <array>
#include <stdexcept>

#include "report/html.hpp"

namespace cosserat::report {
namespace {

// The frame within a drawing of 480 by 330.
constexpr double left = 76;
constexpr double right = 462;
constexpr double top = 12;
constexpr double bottom = 282;

/// A range that starts and ends at round numbers, and has those from `first` to `last` as its
/// ticks.
struct Axis {
  Axis(double least, double most, bool logarithmic = false) : is_logarithmic(logarithmic) {
    if (logarithmic) {
      while (tick(first + 1) <= least) ++first;
      last = first + 1;
      while (tick(last) < most) ++last;
      return;
    }
    const double size = std::max(std::abs(least), std::abs(most));
    if (!(most - least > 1e-5 * size) || size < 1e-200) {
      least -= size > 1e-200 ? 0.1 * size : 1;
      most += size > 1e-200 ? 0.1 * size : 1;
    }
    const double rough = (most - least) / 6;
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : rough > decade ? 2 : 1);
    first = std::lround(std::floor(least / step + 1e-6));
    last = std::lround(std::ceil(most / step - 1e-6));
  }

  /// Those of a logarithmic axis are 1, 2, 5, 10 and so on.
  [[nodiscard]] double tick(long k) const {
    if (!is_logarithmic) return k * step;
    const long decade = k / 3;
    return std::array{1, 2, 5}[k % 3] * std::pow(10.0, decade);
  }

  [[nodiscard]] double span() const { return tick(last) - tick(first); }

  [[nodiscard]] double part(double value) const {
    if (is_logarithmic) return std::log(value / tick(first)) / std::log(tick(last) / tick(first));
    return (value / step - first) / (last - first);
  }

  [[nodiscard]] std::string label(long k) const {
    if (!is_logarithmic || tick(k) < 1e3) return fmt::format("{:.7g}", tick(k));
    return tick(k) < 1e6 ? fmt::format("{:g}k", tick(k) / 1e3)
                         : fmt::format("{:g}M", tick(k) / 1e6);
  }

  bool is_logarithmic;
  double step = 0;
  long first = 0;
  long last = 0;
};

bool is_drawable(const Vector2& point) {
  return (point.array().abs() < 1e200).all();
}

Eigen::AlignedBox2d extent_of(const Chart& chart) {
  Eigen::AlignedBox2d box;
  for (const Curve& curve : chart.curves) {
    for (const Vector2& point : curve.points) {
      if (is_drawable(point)) box.extend(point);
    }
    if (curve.style == Curve::Style::bars) box.extend(Vector2::Zero());
  }
  if (box.isEmpty()) box.extend(Vector2::Zero());
  return box;
}

const char* css_class(Curve::Style style) {
  switch (style) {
    case Curve::Style::line:
      return "line";
    case Curve::Style::bars:
      return "bars";
    case Curve::Style::dashed:
      return "dashed";
    case Curve::Style::faint:
      return "faint";
    case Curve::Style::diagram:
      return "diagram";
    case Curve::Style::envelope:
      return "envelope";
    case Curve::Style::hatching:
      return "hatching";
    case Curve::Style::outline:
      return "outline";
  }
  throw std::logic_error("a style of curve has no class");
}

const char* colour_class(bool is_second) {
  return is_second ? " second" : "";
}

class Drawing {
 public:
  Drawing(const Eigen::AlignedBox2d& box, const Chart& chart)
      : x_(box.min().x(), box.max().x(), chart.has_logarithmic_x),
        y_(box.min().y(), box.max().y()),
        right_(chart.keeps_shape ? left + (bottom - top) * (x_.span() / y_.span()) : right) {}

  [[nodiscard]] std::string frame(const Chart& chart) const {
    std::string svg;
    for (long k = x_.first; k <= x_.last; ++k) {
      svg += fmt::format(
          R"(<path class="grid" d="M{0:.1f} {1}V{2}"/><text x="{0:.1f}" y="{3}">{4}</text>)",
          place({x_.tick(k), 0}).x(), top, bottom, bottom + 17, x_.label(k));
    }
    for (long k = y_.first; k <= y_.last; ++k) {
      svg += fmt::format(
          R"(<path class="grid" d="M{1} {0:.1f}H{2}"/><text class="end" x="{3}" y="{0:.1f}" dy="4">{4}</text>)",
          place({0, y_.tick(k)}).y(), left, right_, left - 6, y_.label(k));
    }
    return svg +
           fmt::format(
               R"svg(<text x="{}" y="322">{}</text><text transform="translate(14 {}) rotate(-90)">{}</text>)svg",
               (left + right_) / 2, escaped(chart.x_label), (top + bottom) / 2,
               escaped(chart.y_label));
  }

  [[nodiscard]] std::string line(const Curve& curve) const {
    std::string path;
    std::string dots;
    Vector2 pen = Vector2::Constant(NAN);
    for (const Vector2& point : curve.points) {
      const Vector2 at = is_drawable(point) ? place(point) : Vector2::Constant(NAN);
      if ((at - pen).norm() < 0.3) continue;  // so that a million rows make a small file
      if (at.allFinite() && curve.style == Curve::Style::bars) {
        path += fmt::format("M{:.1f} {}V{:.1f}", at.x(), bottom, at.y());
      } else if (at.allFinite()) {
        path += fmt::format("{}{:.1f} {:.1f}", pen.allFinite() ? 'L' : 'M', at.x(), at.y());
        if (curve.style == Curve::Style::line && curve.points.size() <= 120) {
          dots += fmt::format(
              R"(<circle cx="{:.1f}" cy="{:.1f}" r="2.2"><title>{:.6g}, {:.6g}</title></circle>)",
              at.x(), at.y(), point.x(), point.y());
        }
      }
      pen = at;
    }
    const double width =
        curve.style == Curve::Style::bars
            ? std::clamp(0.7 * (right_ - left) * x_.part(x_.first * x_.step + 1), 0.5, 16.0)
            : 1.6;
    return fmt::format(R"(<path class="{}{}" stroke-width="{:.1f}" d="{}"/>{})",
                       css_class(curve.style), colour_class(curve.has_second_colour), width, path,
                       dots);
  }

  /// The text lies towards the middle of the frame, so that it is never cut off.
  [[nodiscard]] std::string mark(const Mark& mark) const {
    if (!is_drawable(mark.point)) return "";
    const Vector2 at = place(mark.point);
    const bool is_on_right = at.x() > (left + right_) / 2;
    const bool is_low = at.y() > (top + bottom) / 2;
    return fmt::format(
        R"(<g class="mark{}"><circle cx="{:.1f}" cy="{:.1f}" r="3"/><text class="{}" x="{:.1f}" y="{:.1f}">{}</text></g>)",
        colour_class(mark.has_second_colour), at.x(), at.y(), is_on_right ? "end" : "start",
        at.x() + (is_on_right ? -6 : 6), at.y() + (is_low ? -6 : 14), escaped(mark.text));
  }

 private:
  [[nodiscard]] Vector2 place(const Vector2& point) const {
    return {std::lerp(left, right_, x_.part(point.x())),
            std::lerp(bottom, top, y_.part(point.y()))};
  }

  Axis x_;
  Axis y_;
  double right_;
};

}  // namespace

Chart chart_of(std::string caption, const Column& x, const Column& y, Curve::Style style) {
  Curve curve{{}, style};
  for (std::size_t k = 0; k < x.values.size(); ++k)
    curve.points.emplace_back(x.values[k], y.values[k]);
  return {std::move(caption), x.name, y.name, {curve}};
}

Column mostly_positive(Column column) {
  double sum = 0;
  for (const double value : column.values) sum += std::isfinite(value) ? value : 0;
  if (sum >= 0) return column;
  for (double& value : column.values) value = -value;
  column.name.insert(0, "−");
  return column;
}

std::string draw(const Chart& chart) {
  Eigen::AlignedBox2d box = extent_of(chart);
  if (chart.keeps_shape) {
    const Vector2 corner = Vector2::Constant(
        std::max((chart.centre - box.min()).maxCoeff(), (box.max() - chart.centre).maxCoeff()));
    box = {chart.centre - corner, chart.centre + corner};
  }
  const Drawing drawing(box, chart);
  std::string svg = R"(<svg viewBox="0 0 480 330" role="img">)" + drawing.frame(chart);
  for (const Curve& curve : chart.curves) svg += drawing.line(curve);
  for (const Mark& mark : chart.marks) svg += drawing.mark(mark);
  return figure(svg + "</svg>", chart.caption);
}

}  // namespace cosserat::report
