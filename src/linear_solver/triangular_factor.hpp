#pragma once

#include <span>
#include <vector>

#include "linear_solver/elimination_tree.hpp"
#include "linear_solver/storage.hpp"

namespace cosserat::linear_solver {

/// A unit lower triangular factor, laid out for quick substitutions.
///
/// Each supernode's panel is cut into strips of 8 columns, and those into square tiles, which a
/// substitution reads in the order of memory. A strip holds S, where I - S is the inverse of its
/// columns of the factor. So a substitution is only products, and no column waits for another.
class TriangularFactor {
 public:
  static constexpr int tile_size = 8;

  /// The length of a vector over a panel's rows, which is filled up with zeros.
  static constexpr int padded(int rows) { return (rows + tile_size - 1) / tile_size * tile_size; }
  static double bytes(const EliminationTree& tree, Storage storage);

  /// The memory stays from one factorization to the next, unless the storage changes.
  void allocate(const EliminationTree& tree, Storage storage);

  /// Takes a supernode's columns, of which the part below the diagonal counts.
  void store(int node, const Eigen::Map<const Eigen::MatrixXf>& panel);

  /// Solves with a supernode's columns, in a padded vector over its rows.
  void substitute_forward(int node, std::span<float> values) const;
  /// Solves with their transpose, given the unknowns below its pivots.
  void substitute_backward(int node, std::span<float> values) const;

 private:
  /// Where a supernode's data begin.
  struct Start {
    std::int64_t entry = 0;
    std::int64_t column = 0;
  };

  /// With one more for the end.
  static std::vector<Start> starts_of(const EliminationTree& tree);
  [[nodiscard]] std::span<const float> scales_of(int node) const;

  Storage storage_ = Storage::single;
  std::vector<Start> starts_;
  Eigen::VectorXf scales_;  // of the columns
  // One of these two is empty.
  Eigen::VectorXf singles_;
  Eigen::VectorX<std::int16_t> halves_;
};

}  // namespace cosserat::linear_solver
