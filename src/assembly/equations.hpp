#pragma once

#include "assembly/unknowns.hpp"

namespace cosserat {

/// The equations of the free unknowns, and a matrix with their fixed pattern.
///
/// Equations are scaled by `Unknowns::scales`, so that each has the units of a force and its
/// unknown those of a length.
class Equations {
 public:
  /// `prescribed` is sorted.
  Equations(const Mesh& mesh, const Unknowns& unknowns, const std::vector<int>& prescribed);

  [[nodiscard]] int size() const { return static_cast<int>(unknown_of_.size()); }
  [[nodiscard]] int unknown_of(int equation) const { return unknown_of_[equation]; }

  /// The scaled free part of a vector of forces on all the unknowns.
  [[nodiscard]] Vector gather_forces(const Vector& forces) const;
  /// Overwrites the free part of `motions` with a solution of the equations.
  void scatter_motions(const Vector& solution, Vector& motions) const;

  [[nodiscard]] SparseMatrix& matrix() { return matrix_; }

  /// Adds a cell's stiffness, given each of its rows' unknown (or `none`) and local node. Cells
  /// that share no node may be added at the same time.
  template <int Size>
  void add(int cell, const std::array<int, Size>& unknowns, const std::array<int, Size>& nodes,
           const Eigen::Matrix<double, Size, Size>& stiffness) {
    struct Row {
      int local;
      int node;
      int equation;
      double scale;
    };
    std::array<Row, Size> storage;
    std::size_t free = 0;
    for (int k = 0; k < Size; ++k) {
      if (unknowns[k] == none || equation_of_[unknowns[k]] == none) continue;
      storage[free++] = {k, nodes[k], equation_of_[unknowns[k]], scales_[unknowns[k]]};
    }
    const auto rows = std::span(storage).first(free);
    const std::size_t node_count = mesh_.cells[cell].nodes().size();
    for (const Row& column : rows) {
      const std::int64_t start = matrix_.outerIndexPtr()[column.equation];
      const int* shifts = &shifts_[first_shift_[cell] + column.node * node_count];
      for (const Row& row : rows) {
        matrix_.valuePtr()[start + shifts[row.node] + row.equation] +=
            row.scale * column.scale * stiffness(row.local, column.local);
      }
    }
  }

 private:
  const Mesh& mesh_;
  const Vector& scales_;
  std::vector<int> equation_of_;  // `none` for a prescribed unknown
  std::vector<int> unknown_of_;
  SparseMatrix matrix_;

  // All the columns of a node have the same rows, and the rows of a node are consecutive. So one
  // number for each pair of a cell's nodes leads from a row's equation to its place in a column.
  std::vector<int> shifts_;
  std::vector<std::size_t> first_shift_;
};

}  // namespace cosserat
