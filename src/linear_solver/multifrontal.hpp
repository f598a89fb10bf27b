#pragma once

#include "linear_solver/elimination_tree.hpp"
#include "linear_solver/factorization.hpp"
#include "linear_solver/front.hpp"
#include "linear_solver/triangular_factor.hpp"

namespace cosserat::linear_solver {

/// A threaded L D Lᵀ, or L D Uᵀ for an unsymmetric matrix, in single precision and without
/// pivoting. Its solutions have few digits, so it serves only to precondition an iteration that
/// checks them.
class Multifrontal final : public Factorization {
 public:
  /// Orders the pattern. The factors take no memory before the first factorization.
  explicit Multifrontal(const SparseMatrix& pattern);

  bool factorize(const SparseMatrix& matrix, bool symmetric) override;
  Vector solve(const Vector& right_side) override;
  [[nodiscard]] Work work() const override;

  /// With the present storage.
  [[nodiscard]] double bytes(std::int64_t matrix_entries, bool symmetric) const override;
  /// What stays of that between factorizations.
  [[nodiscard]] double kept_bytes(bool symmetric, Storage storage) const;
  /// Frees the factors, and keeps the ordering.
  void release() { factors_ = {}; }

  /// From the next factorization on. It is `single` at first.
  void set_storage(Storage storage) { storage_ = storage; }
  [[nodiscard]] Storage storage() const { return storage_; }

 private:
  using Floats = Eigen::VectorXf;
  using Sides = std::array<Floats, 2>;

  void find_scales(const SparseMatrix& matrix);
  /// Puts the matrix's entries in a supernode's panels. `places` is a workspace, by equation.
  void load(const SparseMatrix& matrix, const Supernode& node, const Front& front,
            std::vector<int>& places) const;
  void eliminate(const SparseMatrix& matrix, int index, std::vector<Sides>& updates,
                 std::vector<int>& places);
  void forward(int index, const Vector& right_side);
  void backward(int index, Vector& solution);

  [[nodiscard]] std::span<float> values_of(int node) {
    return {values_.data() + first_value_[node], values_.data() + first_value_[node + 1]};
  }

  [[nodiscard]] bool is_threaded() const { return tree_.entry_count() > 100'000; }

  EliminationTree tree_;
  std::vector<int> pivot_of_;  // by equation
  // While an unsymmetric matrix is factorized: the place of each entry's mirror image in its row.
  std::vector<int> mirrors_;

  Storage storage_ = Storage::single;
  int side_count_ = 1;
  std::array<TriangularFactor, 2> factors_;  // L and U
  Floats pivots_;
  Vector scales_;  // of each equation and its unknown, which bring the entries near 1

  // A solve's workspace, with a part for each panel's rows.
  Floats values_;
  std::vector<std::int64_t> first_value_;
};

}  // namespace cosserat::linear_solver
