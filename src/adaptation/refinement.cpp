#include "adaptation/refinement.hpp"

#include <numeric>

#include "adaptation/singular_places.hpp"
#include "adaptation/thresholds.hpp"
#include "domain/tied_groups.hpp"
#include "mesh/bisection.hpp"
#include "mesh/connect.hpp"
#include "mesh/cut.hpp"
#include "mesh/geometry.hpp"

namespace cosserat::adaptation {
namespace {

/// What a cell, or a piece of one, still needs.
struct Need {
  double error;
  Vector3 shares;           // of the cell's axes in the error
  double least_pieces = 1;  // however small the error
  double most_pieces = 1;
};

std::vector<Need> needs_of_cells(const mesh::Mesh& mesh, const Survey& survey,
                                 const RefinementAim& aim) {
  const double least_size = least_cell_size(mesh);
  const double pieces_of_half_size = 1 << mesh.dimension;
  const double total = survey.errors().sum();
  const double background = total > 0 ? tuning::background_error * total / count(mesh.cells) : 1;
  std::vector<Need> needs;
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    const Vector3 errors = survey.errors().col(cell).array() + background;
    const double size = mesh::cell_size(mesh, mesh.cells[cell]);
    const double shortest =
        aim.finest_sizes.empty() ? least_size : std::max(least_size, aim.finest_sizes[cell]);
    const double band = survey.band_ratios()[cell] / tuning::aimed_band_ratio;
    needs.push_back({errors.sum(), errors / errors.sum(),
                     std::min(pieces_of_half_size, std::pow(band, mesh.dimension)),
                     std::pow(std::min(tuning::most_shrinkage, size / shortest), mesh.dimension)});
  }
  for (const int cell : aim.watched_cells) {
    needs[cell].least_pieces = pieces_of_half_size;
    needs[cell].shares.setOnes();
  }
  return needs;
}

/// The longest edge along each axis that has a fair share of the error.
void add_wanted_edges(const mesh::Mesh& mesh, const mesh::Cell& cell, const Need& need,
                      std::vector<int>& wanted) {
  std::array<int, 3> longest = {none, none, none};
  Vector3 shares = Vector3::Zero();
  for (int edge = 0; edge < count(cell.reference().edges); ++edge) {
    const int axis = recovery::axis_of_edge(cell.shape, edge);
    shares[axis] = need.shares[axis];
    if (longest[axis] == none ||
        mesh::edge_length(mesh, cell, edge) > mesh::edge_length(mesh, cell, longest[axis]))
      longest[axis] = edge;
  }
  const double fair = shares.maxCoeff() *
                      (mesh.dimension == 2 ? tuning::fair_share_in_2d : tuning::fair_share_in_3d);
  for (int axis = 0; axis < 3; ++axis) {
    if (longest[axis] == none || shares[axis] < fair) continue;
    for (const int edge : mesh::parallel_edges(cell.shape, longest[axis]))
      wanted.push_back(cell.node_slots[cell.reference().corner_count + edge]);
  }
}

/// The longest edge along each of a cell's axes, and 1 for an axis that it lacks.
Vector3 extents_of(const mesh::Mesh& mesh, const mesh::Cell& cell) {
  Vector3 extents = Vector3::Zero();
  for (int edge = 0; edge < count(cell.reference().edges); ++edge) {
    double& extent = extents[recovery::axis_of_edge(cell.shape, edge)];
    extent = std::max(extent, mesh::edge_length(mesh, cell, edge));
  }
  return (extents.array() > 0).select(extents, 1.0);
}

std::vector<Need> needs_of_children(const mesh::Mesh& parents, const std::vector<Need>& needs,
                                    const mesh::Bisection& bisection) {
  std::vector<Need> inherited;
  for (int parent = 0; parent < count(needs); ++parent) {
    const int first = bisection.first_child[parent];
    const int pieces = bisection.first_child[parent + 1] - first;
    Need need = needs[parent];
    if (pieces > 1) {
      // The strain changes less along an axis that has become shorter.
      const Vector3 shrinkage = extents_of(bisection.mesh, bisection.mesh.cells[first])
                                    .cwiseQuotient(extents_of(parents, parents.cells[parent]));
      need = {need.error / std::pow(pieces, tuning::error_order_in_volume),
              need.shares.cwiseProduct(shrinkage), need.least_pieces / pieces,
              need.most_pieces / pieces};
    }
    inherited.insert(inherited.end(), pieces, need);
  }
  return inherited;
}

std::vector<mesh::TwinNodes> periodic_twins(const domain::Domain& domain) {
  std::vector<mesh::TwinNodes> twins;
  for (const problem::PeriodicPair& pair : domain.problem.periodic_pairs) {
    for (const auto [from, to] : domain::match_nodes(domain, pair)) twins.push_back({from, to});
  }
  return twins;
}

/// Bisects until no cell has more than so much error. It gives up once it has passed `most_cells`.
mesh::Mesh refine_to_level(const domain::Domain& coarse, std::vector<Need> needs, double level,
                           int most_cells) {
  domain::Domain fine{coarse.problem, mesh::uncut(coarse.mesh)};
  while (count(fine.mesh.cells) <= most_cells) {
    std::vector<int> wanted;
    for (int cell = 0; cell < count(needs); ++cell) {
      const Need& need = needs[cell];
      if (need.most_pieces >= 2 && (need.error > level || need.least_pieces > 1))
        add_wanted_edges(fine.mesh, fine.mesh.cells[cell], need, wanted);
    }
    if (wanted.empty()) break;
    mesh::Bisection bisection =
        mesh::bisect(fine.mesh, wanted, periodic_twins(fine), coarse.problem.mesh_source.where);
    needs = needs_of_children(fine.mesh, needs, bisection);
    fine.mesh = std::move(bisection.mesh);
  }
  return std::move(fine.mesh);
}

/// Seeks the level of error that gives about so many cells. `best` is the mesh at the highest
/// level.
mesh::Mesh refine_to_size(const domain::Domain& domain, const std::vector<Need>& needs,
                          mesh::Mesh best, int wanted, int most_cells) {
  const int halfway = std::midpoint(count(domain.mesh.cells), wanted);
  const int acceptable =
      std::min(most_cells, static_cast<int>((1 + tuning::slack_in_cells) * wanted));
  const auto [least, most] = std::ranges::minmax(needs, {}, &Need::error);
  double too_high = most.error;
  double too_low =
      least.error / std::pow(1 << domain.mesh.dimension, tuning::error_order_in_volume);
  for (int trial = 0; trial < tuning::most_level_trials &&
                      count(best.cells) < (1 - tuning::slack_in_cells) * wanted;
       ++trial) {
    const double level = std::sqrt(too_low * too_high);
    mesh::Mesh mesh = refine_to_level(domain, needs, level, acceptable);
    const bool fits = count(mesh.cells) <= acceptable;
    (fits ? too_high : too_low) = level;
    if (fits) best = std::move(mesh);
  }
  if (count(best.cells) >= halfway) return best;
  // Equal cells and whole layers are halved all at once, so no level may give that many.
  mesh::Mesh larger = refine_to_level(domain, needs, too_low, most_cells);
  return count(larger.cells) <= most_cells ? larger : best;
}

}  // namespace

mesh::Mesh refine_mesh(const domain::Domain& domain, const Survey& survey,
                       const RefinementAim& aim) {
  std::vector<Need> needs = needs_of_cells(domain.mesh, survey, aim);
  mesh::Mesh forced = refine_to_level(domain, needs, HUGE_VAL, aim.most_cells);
  if (count(forced.cells) > aim.most_cells) {
    for (Need& need : needs) need.least_pieces = 1;
    forced = mesh::uncut(domain.mesh);
  }
  // The cells that had to be bisected leave the others a third of the new ones, at least.
  const int wanted =
      std::max(aim.cells, count(forced.cells) + (aim.cells - count(domain.mesh.cells)) / 3);
  mesh::Mesh mesh = refine_to_size(domain, needs, std::move(forced),
                                   std::min(wanted, aim.most_cells), aim.most_cells);
  mesh::orient_cells(mesh, domain.problem.mesh_source.where);
  return mesh;
}

}  // namespace cosserat::adaptation
