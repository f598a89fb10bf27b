#include "sketch/glyphs.hpp"

#include <fmt/core.h>

#include "cell/lattice.hpp"

namespace cosserat::sketch {
namespace {

// So many glyphs fit along the model's diagonal. A drawing leaves out those that would overlap.
constexpr double glyphs_along_line = 150;
constexpr double glyphs_along_area = 30;
constexpr double glyphs_along_volume = 10;
/// A small group gets at least so many along its own.
constexpr double glyphs_along_group = 6;

constexpr std::size_t remembered_groups = 32;

/// Keeps one glyph in each cube of a grid: the nearest to its centre.
class Bins {
 public:
  Bins(Vector3 origin, double spacing) : origin_(std::move(origin)), spacing_(spacing) {}

  void offer(const Glyph& glyph) {
    const Vector3 place = (glyph.position - origin_) / spacing_;
    const Vector3 centre = place.array().round();
    const double miss = (place - centre).norm();
    const auto [entry, is_new] =
        kept_.try_emplace({centre.x(), centre.y(), centre.z()}, miss, glyph);
    if (miss < entry->second.first) entry->second = {miss, glyph};
  }

  [[nodiscard]] std::vector<Glyph> glyphs() const {
    std::vector<Glyph> all;
    all.reserve(kept_.size());
    for (const auto& [bin, kept] : kept_) all.push_back(kept.second);
    return all;
  }

 private:
  Vector3 origin_;
  double spacing_;
  std::map<std::array<double, 3>, std::pair<double, Glyph>> kept_;
};

/// Offers points of a cell or face that lie about `spacing` apart.
void offer_points_of(const mesh::Mesh& mesh, const mesh::Cell& cell, double spacing, Bins& bins) {
  const cell::NodalVectors nodes = mesh::node_positions(mesh.nodes, cell);
  const bool is_face = cell.reference().dimension < mesh.dimension;
  const double size = (nodes.colwise().maxCoeff() - nodes.colwise().minCoeff()).norm();
  if (size < spacing && !is_face) return bins.offer({nodes.colwise().mean()});
  const std::vector<Vector3> places =
      size < spacing / 2
          ? std::vector{cell.reference().centre}
          : cell::lattice_of(cell.shape, static_cast<int>(std::ceil(size / spacing))).points;
  for (const Vector3& local : places) {
    const cell::ShapeFunctions functions = cell::quadratic_functions(cell.shape, local);
    bins.offer({nodes.transpose() * functions.values,
                is_face ? cell::facet_normal(cell.shape, nodes, functions).normalized()
                        : Vector3::Zero()});
  }
}

}  // namespace

std::vector<Glyph> GlyphSpreader::over(const mesh::Group& group) const {
  for (const auto& [known, glyphs] : recent_) {
    if (known.faces == group.faces && known.nodes == group.nodes && known.cells == group.cells)
      return glyphs;
  }
  if (recent_.size() == remembered_groups) recent_.pop_back();
  return recent_.emplace_front(group, spread_over(group)).second;
}

std::vector<Glyph> GlyphSpreader::spread_over(const mesh::Group& group) const {
  mesh::Box extent;
  for (const mesh::Face& face : group.faces)
    extent.extend(mesh::bounding_box(mesh_, mesh_.face(face)));
  for (const int node : group.nodes) extent.extend(mesh_.nodes[node]);
  if (extent.isEmpty()) extent = box_;

  const bool is_on_cells = group.faces.empty() && !group.cells.empty();
  const double most = std::array{glyphs_along_line, glyphs_along_area,
                                 glyphs_along_volume}[mesh_.dimension - (is_on_cells ? 1 : 2)];
  double spacing = box_.diagonal().norm() / most;
  if (const double own = extent.diagonal().norm() / glyphs_along_group; own > 0)
    spacing = std::min(spacing, own);

  Bins bins(extent.min(), spacing);
  for (const mesh::Face& face : group.faces)
    offer_points_of(mesh_, mesh_.face(face), spacing, bins);
  if (is_on_cells) {
    for (const int cell : group.cells) offer_points_of(mesh_, mesh_.cells[cell], spacing, bins);
  } else if (group.faces.empty()) {
    for (const int node : group.nodes) bins.offer({mesh_.nodes[node]});
  }
  return bins.glyphs();
}

std::string range_text(const std::vector<double>& values) {
  if (values.empty()) return "";
  const auto [least, greatest] = std::ranges::minmax(values);
  std::string first = fmt::format("{:.6g}", least + 0.0);
  if (first == fmt::format("{:.6g}", greatest + 0.0)) return first;
  return fmt::format("about {:.3g} to {:.3g}", least + 0.0, greatest + 0.0);
}

}  // namespace cosserat::sketch
