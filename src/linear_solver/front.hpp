#pragma once

#include <array>
#include <span>

namespace cosserat::linear_solver {

/// The dense matrix in which a supernode's pivots are eliminated, as L D Uᵀ with L and U both unit
/// lower triangular.
///
/// Its lower triangle, which becomes L, is one side. Its upper triangle, transposed, is the other,
/// and becomes U. A symmetric front has only the first.
struct Front {
  /// Both parts are by columns, and only their lower triangles count.
  struct Side {
    float* panel;   ///< the pivots' columns: height by width
    float* update;  ///< the square that remains, for the parent
  };

  int width;
  int height;
  int side_count;
  std::array<Side, 2> sides;
  float* pivots;  ///< D

  /// Factorizes the panels without exchanging rows, and sets the updates to what that takes from
  /// them. The entries should be of order 1, since a vanishing pivot is replaced by a small one.
  /// Large products become OpenMP tasks.
  void eliminate() const;

  /// Add the columns of a child's update that fall in the panels, or those that fall in the
  /// updates. `places` are the child's rows in this front.
  void add_to_panel(int side, const float* update, std::span<const int> places) const;
  void add_to_update(int side, const float* update, std::span<const int> places) const;
};

}  // namespace cosserat::linear_solver
