#include "linear_solver/matrix_parts.hpp"

#include <utility>

#include "core/containers.hpp"
#include "linear_solver/row_groups.hpp"
#include "platform/ranks.hpp"

namespace cosserat::linear_solver {
namespace {

/// Each row as its length, followed by the column and the value of each entry.
std::vector<double> pack_rows(const SparseMatrix& matrix) {
  std::vector<double> packed;
  packed.reserve(matrix.rows() + 2 * matrix.nonZeros());
  for (int row = 0; row < matrix.rows(); ++row) {
    packed.push_back(static_cast<double>(columns_of(matrix, row).size()));
    for (SparseMatrix::InnerIterator entry(matrix, row); entry; ++entry)
      packed.insert(packed.end(), {static_cast<double>(entry.col()), entry.value()});
  }
  return packed;
}

SparseMatrix unpack_rows(const std::vector<double>& packed, Eigen::Index size) {
  SparseMatrix matrix(size, size);
  matrix.reserve((std::ssize(packed) - size) / 2);
  auto next = packed.begin();
  for (int row = 0; row < size; ++row) {
    matrix.startVec(row);
    for (auto left = static_cast<int>(*next++); left > 0; --left, next += 2)
      matrix.insertBack(row, static_cast<Eigen::Index>(next[0])) = next[1];
  }
  matrix.finalize();
  return matrix;
}

/// One row of a product, summed in a dense vector.
class RowSum {
 public:
  explicit RowSum(Eigen::Index size) : values_(size, 0), is_listed_(size, 0) {}

  void add_row(double weight, const SparseMatrix& matrix, Eigen::Index row) {
    for (SparseMatrix::InnerIterator entry(matrix, row); entry; ++entry) {
      if (std::exchange(is_listed_[entry.col()], 1) == 0) columns_.push_back(entry.col());
      values_[entry.col()] += weight * entry.value();
    }
  }

  void sort() { std::ranges::sort(columns_); }

  /// Visits the entries, and leaves the row empty.
  template <class Visitor>
  void drain(const Visitor& visit) {
    for (const Eigen::Index column : columns_) {
      visit(column, std::exchange(values_[column], 0));
      is_listed_[column] = 0;
    }
    columns_.clear();
  }

 private:
  std::vector<double> values_;
  std::vector<int> is_listed_;
  std::vector<Eigen::Index> columns_;
};

}  // namespace

SparseMatrix principal_submatrix(const SparseMatrix& matrix, std::span<const int> equations) {
  std::vector<int> place(matrix.rows(), none);
  std::int64_t most_entries = 0;
  for (int k = 0; k < count(equations); ++k) {
    place[equations[k]] = k;
    most_entries += std::ssize(columns_of(matrix, equations[k]));
  }
  SparseMatrix part(count(equations), count(equations));
  part.reserve(most_entries);
  for (int k = 0; k < count(equations); ++k) {
    part.startVec(k);
    for (SparseMatrix::InnerIterator entry(matrix, equations[k]); entry; ++entry) {
      if (place[entry.col()] != none) part.insertBack(k, place[entry.col()]) = entry.value();
    }
  }
  part.finalize();
  return part;
}

SparseMatrix galerkin_product(const SparseMatrix& matrix, const SparseMatrix& prolongation) {
  const SparseMatrix restriction = prolongation.transpose();
  SparseMatrix product(restriction.rows(), restriction.rows());
  RowSum fine(matrix.rows());
  RowSum coarse(restriction.rows());
  for (int row = 0; row < restriction.rows(); ++row) {
    for (SparseMatrix::InnerIterator entry(restriction, row); entry; ++entry)
      fine.add_row(entry.value(), matrix, entry.col());
    fine.drain([&](Eigen::Index k, double value) { coarse.add_row(value, prolongation, k); });
    coarse.sort();
    product.startVec(row);
    coarse.drain([&](Eigen::Index k, double value) { product.insertBack(row, k) = value; });
  }
  product.finalize();
  product.data().squeeze();
  return product;
}

void sum_on_rank(int rank, SparseMatrix& share) {
  if (ranks::count() == 1) return;
  const bool is_receiver = ranks::own() == rank;
  const std::vector<std::vector<double>> others =
      ranks::gather(is_receiver ? std::vector<double>() : pack_rows(share), rank);
  if (!is_receiver) return SparseMatrix().swap(share);
  for (const std::vector<double>& packed : others) {
    if (std::ssize(packed) <= share.rows()) continue;  // it has no entry
    SparseMatrix sum = share + unpack_rows(packed, share.rows());
    share.swap(sum);
  }
}

}  // namespace cosserat::linear_solver
