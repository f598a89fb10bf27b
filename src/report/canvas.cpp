#include "report/canvas.hpp"

#include "core/containers.hpp"

#include <utility>

namespace cosserat::report {
namespace {

// A pixel is a level of the value in one of several shades.
constexpr int levels = 42;
constexpr int shades = 6;
constexpr int background = levels * shades;
constexpr int dark_edge = background + 1;
constexpr int marker = background + 2;

// A face of fewer pixels would be hidden by its own outline.
constexpr double least_area_with_faint_edges = 40;
constexpr double least_area_with_dark_edges = 10;

double cross(const Vector3& a, const Vector3& b) {
  return a.x() * b.y() - a.y() * b.x();
}

}  // namespace

Canvas::Canvas(const Eigen::AlignedBox2d& window, Edges edges)
    : edges_(edges),
      corner_(window.min().x(), window.max().y()),
      scale_((edges == Edges::dark ? 2 : 1) *
             std::min(1000 / window.sizes().x(), 750 / window.sizes().y())),
      image_{1 + static_cast<int>(scale_ * window.sizes().x()),
             1 + static_cast<int>(scale_ * window.sizes().y()),
             {}},
      depths_(image_.width * image_.height, -HUGE_VALF),
      faces_(depths_.size()) {
  image_.pixels.assign(depths_.size(), background);
  for (int k = 0; k < background; ++k) {
    const int shade = k / levels;
    const auto shaded =
        (colour((k % levels + 0.5) / levels) * (1 - 0.085 * shade)).cast<std::uint8_t>().eval();
    image_.palette.push_back({shaded[0], shaded[1], shaded[2]});
  }
  image_.palette.push_back({255, 255, 255});
  if (edges == Edges::dark)
    image_.palette.insert(image_.palette.end(), {{40, 40, 48}, {31, 95, 168}});
}

Vector3 Canvas::colour(double value) {
  static const std::array<Vector3, 5> stops = {
      {{242, 242, 232}, {252, 204, 92}, {237, 107, 41}, {158, 18, 51}, {41, 5, 51}}};
  const int below = std::min(static_cast<int>(4 * value), 3);
  return stops[below] + (4 * value - below) * (stops[below + 1] - stops[below]);
}

void Canvas::paint(const std::vector<Vertex>& face) {
  std::vector<Vertex> at = face;
  for (Vertex& vertex : at)
    vertex.position = scale_ * Vector3(vertex.position.x() - corner_.x(),
                                       corner_.y() - vertex.position.y(), vertex.position.z());
  const int corners = count(at) / 2;
  const Vector3 normal =
      (at[2].position - at[0].position).cross(at[3 % corners].position - at[1].position);
  is_outlined_.push_back(
      std::abs(normal.z()) / 2 >
      (edges_ == Edges::dark ? least_area_with_dark_edges : least_area_with_faint_edges));
  const int shade =
      normal.head<2>().isZero(0) || !normal.allFinite()
          ? 0
          : static_cast<int>(2.99 *
                             (1 - std::abs(normal.normalized().dot(Vector3(-0.3, -0.8, 0.52)))));
  for (int k = 0; k < corners; ++k)
    fill(at[k], at[corners + k], at[corners + (k + corners - 1) % corners], shade);
  for (int k = 2; k < corners; ++k) fill(at[corners], at[corners + k - 1], at[corners + k], shade);
}

void Canvas::fill(const Vertex& a, const Vertex& b, const Vertex& c, int shade) {
  const double area = cross(b.position - a.position, c.position - a.position);
  const Eigen::Array2d size(image_.width, image_.height);
  const Eigen::Array2d low =
      a.position.cwiseMin(b.position).cwiseMin(c.position).head<2>().array().ceil().max(0);
  const Eigen::Array2d high =
      a.position.cwiseMax(b.position).cwiseMax(c.position).head<2>().array().floor().min(size - 1);
  if (area == 0 || !(low <= high).all()) return;
  for (int y = static_cast<int>(low.y()); y <= high.y(); ++y) {
    for (int x = static_cast<int>(low.x()); x <= high.x(); ++x) {
      const Vector3 here(x, y, 0);
      const double of_a = cross(b.position - here, c.position - here) / area;
      const double of_b = cross(c.position - here, a.position - here) / area;
      const Vector3 weights(of_a, of_b, 1 - of_a - of_b);
      if (!(weights.array() >= -1e-9).all()) continue;
      const int pixel = y * image_.width + x;
      const auto depth =
          static_cast<float>(weights.dot(Vector3(a.position.z(), b.position.z(), c.position.z())));
      if (depth <= depths_[pixel]) continue;
      depths_[pixel] = depth;
      faces_[pixel] = count(is_outlined_) - 1;
      image_.pixels[pixel] =
          shade * levels +
          static_cast<int>(std::clamp(levels * weights.dot(Vector3(a.value, b.value, c.value)), 0.0,
                                      levels - 1.0));
    }
  }
}

IndexedImage Canvas::image() const {
  IndexedImage image = image_;
  for (int pixel = 0; pixel + image.width < count(faces_); ++pixel) {
    for (const int next : {pixel + 1, pixel + image.width}) {
      const int face = faces_[pixel];
      const int other = faces_[next];
      if (face == other) continue;
      const int marked = face == 0 ? next : pixel;
      if (face == 0 || other == 0 || (is_outlined_[face] && is_outlined_[other]))
        image.pixels[marked] =
            edges_ == Edges::dark ? dark_edge : image_.pixels[marked] + 3 * levels;
    }
  }
  return image;
}

std::optional<Vector2> Canvas::place_of_highest() const {
  std::vector<int> highest;
  for (int pixel = 0, most = 0; pixel < count(faces_); ++pixel) {
    const int level = image_.pixels[pixel] % levels;
    if (faces_[pixel] == 0 || level < most) continue;
    if (level > std::exchange(most, level)) highest.clear();
    highest.push_back(pixel);
  }
  if (highest.empty()) return {};
  const int middle = highest[highest.size() / 2];
  const int row = middle / image_.width;
  const int column = middle % image_.width;
  return corner_ + Vector2(column, -row) / scale_;
}

void Canvas::mark(const Eigen::AlignedBox2d& part, IndexedImage& image) const {
  constexpr double thickness = 5;  // in pixels
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const double outside = scale_ * part.exteriorDistance(corner_ + Vector2(x, -y) / scale_);
      if (outside > 0 && outside <= thickness) image.pixels[y * image.width + x] = marker;
    }
  }
}

void Canvas::stroke(const std::vector<Line>& lines, const Pen& pen, IndexedImage& image) const {
  if (lines.empty()) return;
  const int ink = count(image.palette);
  image.palette.push_back(pen.colour);
  const auto in_pixels = [&](const Vector2& point) -> Vector2 {
    return scale_ * Vector2(point.x() - corner_.x(), corner_.y() - point.y());
  };
  const Eigen::Array2d size(image.width, image.height);
  for (const Line& line : lines) {
    const Vector2 from = in_pixels(line[0]);
    const Vector2 to = in_pixels(line[1]);
    const Eigen::Array2d low = (from.cwiseMin(to).array() - pen.width).ceil().max(0);
    const Eigen::Array2d high = (from.cwiseMax(to).array() + pen.width).floor().min(size - 1);
    if (from == to || !(low <= high).all()) continue;
    for (int y = static_cast<int>(low.y()); y <= high.y(); ++y) {
      for (int x = static_cast<int>(low.x()); x <= high.x(); ++x) {
        const Vector2 offset = Vector2(x, y) - from;
        const double along =
            std::clamp(offset.dot(to - from) / (to - from).squaredNorm(), 0.0, 1.0);
        if ((offset - along * (to - from)).norm() <= pen.width / 2)
          image.pixels[y * image.width + x] = ink;
      }
    }
  }
}

}  // namespace cosserat::report
