#include "report/picture.hpp"

#include <fmt/format.h>

#include <optional>

#include "core/containers.hpp"
#include "mesh/corner_key.hpp"
#include "mesh/geometry.hpp"
#include "report/base64.hpp"
#include "report/canvas.hpp"
#include "report/html.hpp"

namespace cosserat::report {
namespace {

using Window = Eigen::AlignedBox2d;

constexpr Canvas::Pen plate_pen = {{31, 95, 168}, 6};
constexpr Canvas::Pen bar_pen = {{0, 135, 90}, 4};

std::vector<mesh::Cell> visible_faces(const std::vector<mesh::Cell>& cells) {
  if (cells.front().reference().dimension == 2) return cells;
  mesh::CornerMap<mesh::Face> unshared;
  for (int cell = 0; cell < count(cells); ++cell) {
    for (int k = 0; k < count(cells[cell].reference().facets); ++k) {
      const auto [entry, is_new] = unshared.try_emplace(
          mesh::corner_key(cells[cell].facet(k).corners()), mesh::Face{cell, k});
      if (!is_new) unshared.erase(entry);
    }
  }
  std::vector<mesh::Cell> faces;
  for (const auto& [key, face] : unshared) faces.push_back(cells[face.cell].facet(face.facet));
  return faces;
}

/// A few points at a footing's edge flow far more than any band, so they are left off the scale.
double top_of_scale(std::vector<double> values) {
  const double most = std::ranges::max(values);
  std::erase_if(values, [&](double value) { return value <= 1e-3 * most; });
  if (values.empty()) return 1;
  const auto place = values.begin() + std::ssize(values) * 95 / 100;
  std::ranges::nth_element(values, place);
  return *place;
}

/// The canvas's colours from 0 to `highest`.
std::string colour_bar(double highest) {
  std::vector<std::string> stops;
  for (const double part : {0.0, 0.25, 0.5, 0.75, 1.0})
    stops.push_back(fmt::format("rgb({:.0f})", fmt::join(Canvas::colour(part * highest), " ")));
  return fmt::format(R"html(<i style="background:linear-gradient(90deg,{})"></i>)html",
                     fmt::join(stops, ","));
}

std::string image_tag(const IndexedImage& image, std::string_view title) {
  return fmt::format(R"(<img alt="{}" src="data:image/png;base64,{}">)", title,
                     base64(encode_png(image)));
}

/// With a margin; empty if there is nothing of a size to draw.
std::optional<Window> framed(const Window& window) {
  const Vector2 margin = Vector2::Constant(0.01 * window.diagonal().norm());
  if (!(margin.x() > 1e-200 && margin.x() < 1e200)) return {};
  return Window(window.min() - margin, window.max() + margin);
}

class Scene {
 public:
  /// The structures are those of a plane mesh.
  explicit Scene(const StoredGrid& grid, std::span<const StoredStructure> structures = {})
      : grid_(grid),
        structures_(structures),
        faces_(visible_faces(grid.cells)),
        values_(grid.multipliers),
        box_(mesh::bounding_box(grid.points)) {
    has_flow_ = std::ranges::max(values_) > 0;
    for (int k = 0; k < count(values_); ++k) {
      largest_motion_ = std::max(largest_motion_, grid.displacements[k].norm());
      if (!has_flow_) values_[k] = grid.displacements[k].norm();
    }
    top_ = top_of_scale(values_);
  }

  /// The part of a plane mesh that flows, if that is small.
  [[nodiscard]] std::optional<mesh::Box> detail() const {
    mesh::Box zone;
    for (int k = 0; k < count(values_); ++k) {
      if (values_[k] > 0.05 * top_) zone.extend(grid_.points[k]);
    }
    const double size = zone.diagonal().norm();
    if (!has_flow_ || size == 0 || size > 0.4 * box_.diagonal().norm()) return {};
    const Vector3 margin = Vector3::Constant(0.25 * size);
    return mesh::Box(zone.min() - margin, zone.max() + margin).intersection(box_);
  }

  /// The rows of `view` point to the right, upwards and at the eye.
  [[nodiscard]] std::string draw(const Matrix3& view, const std::optional<mesh::Box>& part,
                                 std::string_view title) const {
    const mesh::Box& shown = part ? *part : box_;
    const double wanted = 0.03 * shown.diagonal().norm() / largest_motion_;
    const double decade = std::pow(10, std::floor(std::log10(wanted)));
    const double magnification = wanted > 1e9 ? 1
                                 : wanted < 1 && wanted > 0.1
                                     ? 1
                                     : decade * (wanted >= 5 * decade   ? 5
                                                 : wanted >= 2 * decade ? 2
                                                                        : 1);
    const auto place = [&](int k) -> Vector3 {
      return view * (grid_.points[k] - box_.min() + magnification * grid_.displacements[k]);
    };
    Window window;
    for (int k = 0; k < count(values_); ++k) {
      if (shown.contains(grid_.points[k])) window.extend(place(k).head<2>());
    }
    const std::vector<Canvas::Line> plates = lines_of(problem::StructureKind::plate, magnification);
    const std::vector<Canvas::Line> bars = lines_of(problem::StructureKind::bar, magnification);
    if (!part) {
      // A strut may end outside the mesh.
      for (const auto& [from, to] : bars) window.extend(from).extend(to);
    }
    const std::optional<Window> frame = framed(window);
    if (!frame) return "";
    Canvas canvas(*frame);
    for (std::vector<Canvas::Vertex> vertices; const mesh::Cell& face : faces_) {
      vertices.clear();
      for (const int k : face.nodes()) vertices.push_back({place(k), values_[k] / top_});
      canvas.paint(vertices);
    }
    IndexedImage image = canvas.image();
    canvas.stroke(plates, plate_pen, image);
    canvas.stroke(bars, bar_pen, image);
    return figure(image_tag(image, title) + legend(),
                  fmt::format("{}, with displacements times {:g}{}{}", title, magnification,
                              plates.empty() ? "" : "; plates in blue",
                              bars.empty() ? "" : "; bars in green"));
  }

 private:
  [[nodiscard]] std::vector<Canvas::Line> lines_of(problem::StructureKind kind,
                                                   double magnification) const {
    const auto place = [&](const StructurePoint& point) -> Vector2 {
      return (point.position - box_.min() + magnification * point.displacement).head<2>();
    };
    std::vector<Canvas::Line> lines;
    for (const StoredStructure& structure : structures_) {
      if (structure.kind != kind) continue;
      for (const StructureCell& cell : structure.cells) {
        lines.push_back({place(cell[0]), place(cell[middle_of_line])});
        lines.push_back({place(cell[middle_of_line]), place(cell[1])});
      }
    }
    return lines;
  }

  [[nodiscard]] std::string legend() const {
    return fmt::format(R"(<div class="scale">{} 0 {} {:.3g} and over (largest {:.3g})</div>)",
                       has_flow_ ? "plastic multiplier" : "no plastic flow; displacement",
                       colour_bar(1), top_, std::ranges::max(values_));
  }

  const StoredGrid& grid_;
  std::span<const StoredStructure> structures_;
  std::vector<mesh::Cell> faces_;
  std::vector<double> values_;
  mesh::Box box_;
  bool has_flow_;
  double largest_motion_ = 0;
  double top_;
};

Matrix3 view_from(const Vector3& eye, int up) {
  const Vector3 across = Vector3::Unit(up).cross(eye).normalized();
  Matrix3 columns;
  columns << across, eye.normalized().cross(across), eye.normalized();
  return columns.transpose();
}

struct CornerView {
  Matrix3 view;
  std::string side;  // in words
};

/// From above two opposite corners, which between them show all of a box but its base.
std::array<CornerView, 2> corner_views(int up) {
  const int first = (up + 1) % 3;
  const int second = (up + 2) % 3;
  const auto from_corner = [&](double side, std::string_view sign) -> CornerView {
    const Vector3 eye =
        side * (Vector3::Unit(first) + 1.4 * Vector3::Unit(second)) + 0.9 * Vector3::Unit(up);
    return {view_from(eye, up),
            fmt::format(" from {0}{1}, {0}{2}", sign, "xyz"[first], "xyz"[second])};
  };
  return {from_corner(-1, "−"), from_corner(1, "+")};
}

/// The undeformed mesh, coloured by the logarithm of each face's longest edge.
class MeshScene {
 public:
  explicit MeshScene(const StoredGrid& grid)
      : grid_(grid), faces_(visible_faces(grid.cells)), origin_(grid.points.front()) {
    for (const mesh::Cell& face : faces_) {
      const auto corners = face.corners();
      double& size = sizes_.emplace_back(0);
      for (int k = 0; k < count(corners); ++k)
        size = std::max(
            size,
            (grid.points[corners[k]] - grid.points[corners[(k + 1) % count(corners)]]).norm());
    }
    if (sizes_.empty()) return;
    std::vector<double> sorted = sizes_;
    std::ranges::sort(sorted);
    small_ = sorted[sorted.size() / faces_per_small_face];
    largest_ = std::max(sorted.back(), least_range * small_);
  }

  /// The rows of `view` are as for a `Scene`.
  [[nodiscard]] std::string draw(const Matrix3& view, const std::string& title) const {
    Window window;
    for (const Vector3& point : grid_.points) window.extend((view * (point - origin_)).head<2>());
    const std::optional<Window> whole = framed(window);
    if (!whole || !(small_ > 0)) return "";
    const Canvas canvas = paint(view, *whole);
    IndexedImage image = canvas.image();
    const std::optional<Window> part = close_up(canvas, *whole);
    if (!part) return figure(image_tag(image, title) + legend(), title);
    canvas.mark(*part, image);
    const std::string caption = fmt::format("The framed part, {:.3g} wide", part->sizes().x());
    return figure(image_tag(image, title) + legend(), title) +
           figure(image_tag(paint(view, *part).image(), caption), caption);
  }

 private:
  /// One face in so many is smaller than the scale's end, so that a few at a corner do not set it.
  static constexpr int faces_per_small_face = 10;
  /// The scale spans at least this ratio of sizes, so that an even mesh has an even colour.
  static constexpr double least_range = 4;
  /// The colours beyond this are too dark to show edges on.
  static constexpr double colour_of_small = 0.55;
  /// So many small faces fit across the closer view, each with about ten pixels on a screen.
  static constexpr double faces_across = 60;

  [[nodiscard]] Canvas paint(const Matrix3& view, const Window& window) const {
    Canvas canvas(window, Canvas::Edges::dark);
    std::vector<Canvas::Vertex> vertices;
    for (int face = 0; face < count(faces_); ++face) {
      const double value = colour_of_small * std::log(largest_ / std::max(sizes_[face], small_)) /
                           std::log(largest_ / small_);
      vertices.clear();
      for (const int k : faces_[face].nodes())
        vertices.push_back({view * (grid_.points[k] - origin_), value});
      canvas.paint(vertices);
    }
    return canvas;
  }

  /// Around the smallest faces in sight; empty unless that is at least twice as close as the whole.
  [[nodiscard]] std::optional<Window> close_up(const Canvas& canvas, const Window& whole) const {
    const Vector2 wanted = faces_across * small_ * Vector2(1, 0.75);
    const std::optional<Vector2> centre = canvas.place_of_highest();
    if (!centre || (2 * wanted.array() > whole.sizes().array()).all()) return {};
    const Vector2 size = wanted.cwiseMin(whole.sizes());
    const Vector2 corner = (*centre - size / 2).cwiseMin(whole.max() - size).cwiseMax(whole.min());
    return Window(corner, corner + size);
  }

  [[nodiscard]] std::string legend() const {
    return fmt::format(
        R"(<div class="scale">longest edge {:.3g} {} {:.3g} and under (least {:.3g})</div>)",
        largest_, colour_bar(colour_of_small), small_, std::ranges::min(sizes_));
  }

  const StoredGrid& grid_;
  std::vector<mesh::Cell> faces_;
  Vector3
      origin_;  // a point of the mesh, since the depths of site coordinates would lose their digits
  std::vector<double> sizes_;
  double small_ = 0;
  double largest_ = 0;
};

}  // namespace

std::string draw_mesh(const StoredGrid& grid, int up) {
  if (grid.cells.empty()) return "";
  const MeshScene scene(grid);
  if (grid.cells.front().reference().dimension == 2)
    return scene.draw(Matrix3::Identity(), "The last mesh");
  std::string html;
  for (const CornerView& corner : corner_views(up))
    html += scene.draw(corner.view, "The last mesh" + corner.side);
  return html;
}

std::string draw_deformed(const StoredGrid& grid, const std::vector<StoredStructure>& structures,
                          int up) {
  if (grid.cells.empty()) return "";
  if (grid.cells.front().reference().dimension == 3) {
    const Scene scene(grid);
    std::string html;
    for (const CornerView& corner : corner_views(up))
      html += scene.draw(corner.view, {}, "The deformed mesh" + corner.side);
    return html;
  }
  const Scene scene(grid, structures);
  const std::optional<mesh::Box> detail = scene.detail();
  return scene.draw(Matrix3::Identity(), {}, "The deformed mesh") +
         (detail ? scene.draw(Matrix3::Identity(), detail, "Its plastic zone") : "");
}

}  // namespace cosserat::report
