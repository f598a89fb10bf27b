#pragma once

#include <Eigen/Geometry>
#include <optional>

#include "cosserat/core/tensor.hpp"
#include "report/png.hpp"

namespace cosserat::report {

/// Paints the faces of a mesh in the colours of a value, with the nearest on top.
class Canvas {
 public:
  struct Vertex {
    Vector3 position;  ///< to the right, upwards and towards the eye
    double value;      ///< from 0 to 1
  };

  /// Faint edges leave the colours to the eye. Dark ones come with twice the pixels each way, so
  /// that they stay thin.
  enum class Edges { faint, dark };

  explicit Canvas(const Eigen::AlignedBox2d& window, Edges edges = Edges::faint);

  /// Takes a quadratic face's corners and then its edge nodes.
  void paint(const std::vector<Vertex>& face);

  /// With an outline on each face that is large enough for one.
  [[nodiscard]] IndexedImage image() const;

  /// A place in the window that shows the highest value of any; empty if nothing is painted.
  [[nodiscard]] std::optional<Vector2> place_of_highest() const;
  /// Draws the outline of a part of the window over the image.
  void mark(const Eigen::AlignedBox2d& part, IndexedImage& image) const;

  struct Pen {
    std::array<std::uint8_t, 3> colour;
    double width;  ///< in pixels
  };
  using Line = std::array<Vector2, 2>;
  /// Draws over an image with faint edges, whose palette has room for three pens.
  void stroke(const std::vector<Line>& lines, const Pen& pen, IndexedImage& image) const;

  /// Red, green and blue, from 0 to 255.
  static Vector3 colour(double value);

 private:
  void fill(const Vertex& a, const Vertex& b, const Vertex& c, int shade);

  Edges edges_;
  Vector2 corner_;  // at the top left
  double scale_;
  IndexedImage image_;
  std::vector<float> depths_;
  std::vector<int> faces_;
  std::vector<bool> is_outlined_ = {false};  // by face, with the background first
};

}  // namespace cosserat::report
