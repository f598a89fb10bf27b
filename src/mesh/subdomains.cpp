#include "mesh/subdomains.hpp"

#include <numeric>

#include "mesh/geometry.hpp"

namespace cosserat::mesh {
namespace {

/// The smaller side of a cut has at least this part of the cells.
constexpr double least_side_of_cut = 0.35;

class CoordinateBisection {
 public:
  CoordinateBisection(const Mesh& mesh, int most_cells)
      : mesh_(mesh), most_cells_(most_cells), place_(mesh.cells.size(), none) {
    for (const Cell& cell : mesh.cells) {
      centres_.push_back(centroid(mesh, cell));
      sizes_.push_back(cell_size(mesh, cell));
    }
  }

  void split(std::vector<int> cells, std::vector<std::vector<int>>& subdomains) {
    if (count(cells) <= most_cells_) return subdomains.push_back(std::move(cells));
    Cut best;
    for (int axis = 0; axis < mesh_.dimension; ++axis) {
      Cut cut = best_cut_across(axis, cells);
      if (axis == 0 || cut.cost < best.cost) best = std::move(cut);
    }
    split({best.cells.begin(), best.cells.begin() + best.first_beyond}, subdomains);
    split({best.cells.begin() + best.first_beyond, best.cells.end()}, subdomains);
  }

 private:
  struct Cut {
    std::vector<int> cells = {};  // in their order along the axis
    int first_beyond = 1;
    double cost = HUGE_VAL;
  };

  /// It is 1 for two cubes of any size.
  [[nodiscard]] double coupling(int cell, int other) const {
    const double size = (sizes_[cell] + sizes_[other]) / 2;
    return size * size / (centres_[cell] - centres_[other]).squaredNorm();
  }

  Cut best_cut_across(int axis, std::vector<int> cells) {
    std::ranges::sort(cells, {}, [&](int cell) { return std::pair(centres_[cell][axis], cell); });
    const int size = count(cells);
    for (int k = 0; k < size; ++k) place_[cells[k]] = k;
    const int least = std::max(1, static_cast<int>(least_side_of_cut * size));
    Cut best;
    double parted = 0;  // the couplings between the first k cells and the rest
    for (int k = 1; k <= size - least; ++k) {
      for (const int other : mesh_.neighbours[cells[k - 1]]) {
        if (other == none || place_[other] == none) continue;
        parted += (place_[other] >= k ? 1 : -1) * coupling(cells[k - 1], other);
      }
      const double cost = parted / k / (size - k);  // which favours the middle
      if (k < least || cost >= best.cost) continue;
      best.cost = cost;
      best.first_beyond = k;
    }
    for (const int cell : cells) place_[cell] = none;
    best.cells = std::move(cells);
    return best;
  }

  const Mesh& mesh_;
  int most_cells_;
  std::vector<Vector3> centres_;
  std::vector<double> sizes_;
  std::vector<int> place_;  // among the cells that are being cut
};

}  // namespace

std::vector<std::vector<int>> split_into_subdomains(const Mesh& mesh, int most_cells) {
  std::vector<int> cells(mesh.cells.size());
  std::iota(cells.begin(), cells.end(), 0);
  std::vector<std::vector<int>> subdomains;
  CoordinateBisection(mesh, most_cells).split(std::move(cells), subdomains);
  return subdomains;
}

}  // namespace cosserat::mesh
