#include "view/clusters.hpp"

#include "core/disjoint_sets.hpp"
#include "mesh/geometry.hpp"
#include "view/runs.hpp"

namespace cosserat::view {
namespace {

constexpr int most_trial_spacings = 10;
/// The search for a spacing ends once it gives this part of the stand-ins that are allowed.
constexpr double good_filling = 0.75;
/// With fewer boxes across it, a flat model would vanish.
constexpr double least_boxes = 2;
constexpr std::int64_t most_boxes = 1 << 20;
/// The outline has a corner where it turns by more than the angle of this cosine.
constexpr double cosine_of_turn = 0.95;

/// The corners of a skin that is kept may take this part of the stand-ins.
constexpr double share_of_skin = 0.7;

enum class Prominence { inside, on_face, on_outline, at_turn };

std::vector<Prominence> prominence_of_points(const Grid& grid, const Skin& skin) {
  std::vector<Prominence> prominence(grid.points.size(), Prominence::inside);
  for (const mesh::Cell& face : skin.faces.cells) {
    for (const int corner : face.corners()) prominence[corner] = Prominence::on_face;
  }
  std::map<int, Vector3> first_direction;
  for (const mesh::Cell& edge : skin.outline.cells) {
    const Vector3 direction =
        (grid.points[edge.node_slots[1]] - grid.points[edge.node_slots[0]]).normalized();
    for (const int end : edge.corners()) {
      const bool turns =
          std::abs(first_direction.try_emplace(end, direction).first->second.dot(direction)) <
          cosine_of_turn;
      prominence[end] =
          std::max(prominence[end], turns ? Prominence::at_turn : Prominence::on_outline);
    }
  }
  return prominence;
}

struct Corner {
  std::int64_t box;
  int group;
  int point;
  double offset = 0;  // from the box's centre

  [[nodiscard]] std::pair<std::int64_t, int> key() const { return {box, group}; }
};

std::vector<Corner> corners_of(const Grid& grid) {
  std::vector<Corner> corners;
  std::vector<bool> is_listed(grid.points.size(), false);
  for (int cell = 0; cell < count(grid.cells); ++cell) {
    for (const int point : grid.cells[cell].corners()) {
      if (!is_listed[point]) corners.push_back({0, grid.group_of_cell[cell], point});
      is_listed[point] = true;
    }
  }
  return corners;
}

/// Returns the number of stand-ins that this spacing gives.
int sort_into_boxes(const Grid& grid, const mesh::Box& whole, double spacing,
                    std::vector<Corner>& corners) {
  const Eigen::Array3d boxes =
      (whole.sizes() / spacing).array().ceil().max(least_boxes).min(most_boxes);
  const Eigen::Array3d sizes = whole.sizes().array().max(std::numeric_limits<double>::min());
  for (Corner& corner : corners) {
    const Eigen::Array3d place = (grid.points[corner.point] - whole.min()).array() / sizes * boxes;
    const Eigen::Array3d box = place.floor().min(boxes - 1);
    corner.box = 0;
    for (const double index : box)
      corner.box = corner.box * most_boxes + static_cast<std::int64_t>(index);
    corner.offset = (place - box - 0.5).square().sum();
  }
  std::ranges::sort(corners, {}, &Corner::key);
  int stand_ins = 1;
  for (int k = 1; k < count(corners); ++k)
    stand_ins += corners[k].key() != corners[k - 1].key() ? 1 : 0;
  return stand_ins;
}

/// Leaves the corners sorted by the spacing that it returns.
double find_spacing(const Grid& grid, int most, std::vector<Corner>& corners) {
  const mesh::Box whole = mesh::bounding_box(grid.points);
  const double root = 1.0 / grid.dimension();
  const double aim = most * (1 + good_filling) / 2;
  double spacing =
      std::max(whole.sizes().maxCoeff() / std::pow(aim, root), std::numeric_limits<double>::min());
  double finest_that_fits = HUGE_VAL;
  for (int trial = 0; trial < most_trial_spacings; ++trial) {
    const int stand_ins = sort_into_boxes(grid, whole, spacing, corners);
    if (stand_ins <= most && stand_ins >= good_filling * most) return spacing;
    if (stand_ins <= most) finest_that_fits = std::min(finest_that_fits, spacing);
    spacing *= std::pow(stand_ins / aim, root);
  }
  if (std::isfinite(finest_that_fits)) spacing = finest_that_fits;
  sort_into_boxes(grid, whole, spacing, corners);
  return spacing;
}

/// Gives corners of one box different boxes, unless cells join them within it.
void split_boxes(const Grid& grid, std::vector<Corner>& corners) {
  std::vector<std::int64_t> box_of_point(grid.points.size(), none);
  for (const Corner& corner : corners) box_of_point[corner.point] = corner.box;
  DisjointSets joined(count(grid.points));
  for (const mesh::Cell& cell : grid.cells) {
    for (const auto& [first, second] : cell.reference().edges) {
      const int from = cell.node_slots[first];
      const int to = cell.node_slots[second];
      if (box_of_point[from] != none && box_of_point[from] == box_of_point[to])
        joined.join(from, to);
    }
  }
  for (Corner& corner : corners) corner.box = joined.root(corner.point);
  std::ranges::sort(corners, {}, &Corner::key);
}

}  // namespace

Clusters cluster_corners(const Grid& grid, const Skin& skin, int most) {
  std::vector<Corner> corners = corners_of(grid);
  const std::vector<Prominence> prominence = prominence_of_points(grid, skin);
  const std::vector<int> unset(grid.points.size(), none);
  const auto on_skin = std::partition(corners.begin(), corners.end(), [&](const Corner& corner) {
    return prominence[corner.point] == Prominence::inside;
  });
  const auto skin_count = static_cast<int>(corners.end() - on_skin);
  Clusters clusters{0, skin_count > 0 && skin_count <= share_of_skin * most, unset, unset};
  if (clusters.keeps_skin) {
    for (const Corner& corner : std::span(on_skin, corners.end()))
      clusters.place[corner.point] = clusters.stand_in[corner.point] = corner.point;
    corners.erase(on_skin, corners.end());
    most -= skin_count;
  }
  clusters.spacing = find_spacing(grid, most, corners);
  if (clusters.keeps_skin) split_boxes(grid, corners);
  visit_runs<Corner>(corners, &Corner::box, [&](std::span<const Corner> cluster) {
    const int place = std::ranges::max(cluster, {}, [&](const Corner& corner) {
                        return std::pair(prominence[corner.point], -corner.offset);
                      }).point;
    visit_runs(cluster, &Corner::group, [&](std::span<const Corner> side) {
      const int stand_in = std::ranges::min(side, {}, [&](const Corner& corner) {
                             return (grid.points[corner.point] - grid.points[place]).squaredNorm();
                           }).point;
      for (const Corner& corner : side) {
        clusters.place[corner.point] = place;
        clusters.stand_in[corner.point] = stand_in;
      }
    });
  });
  return clusters;
}

}  // namespace cosserat::view
