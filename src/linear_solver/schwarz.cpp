#include "linear_solver/schwarz.hpp"

#include "core/containers.hpp"
#include "linear_solver/matrix_parts.hpp"
#include "linear_solver/row_groups.hpp"
#include "platform/ranks.hpp"

namespace cosserat::linear_solver {
namespace {

/// Fewer are done before the threads have woken.
constexpr int fewest_threaded_equations = 2000;

/// The first rank has the coarse level, and so comes last.
int owner_of_subdomain(int subdomain) {
  return (subdomain + 1) % ranks::count();
}

double bytes_of_matrix(const SparseMatrix& matrix) {
  return static_cast<double>((sizeof(double) + sizeof(std::int64_t)) * matrix.nonZeros());
}

/// Some rows with the same columns times a vector.
template <int Rows>
void multiply_run(const SparseMatrix& matrix, int first_row, const Vector& vector,
                  double* product) {
  const std::span<const std::int64_t> columns = columns_of(matrix, first_row);
  const Eigen::Index length = std::ssize(columns);
  const Eigen::Map<const Eigen::Matrix<double, Eigen::Dynamic, Rows>> rows(
      matrix.valuePtr() + matrix.outerIndexPtr()[first_row], length, Rows);
  Eigen::Matrix<double, 4, Rows> lanes = Eigen::Matrix<double, 4, Rows>::Zero();
  Eigen::Index k = 0;
  for (; k + 4 <= length; k += 4) {
    const Eigen::Vector4d gathered(vector[columns[k]], vector[columns[k + 1]],
                                   vector[columns[k + 2]], vector[columns[k + 3]]);
    for (int row = 0; row < Rows; ++row)
      lanes.col(row) += rows.col(row).template segment<4>(k).cwiseProduct(gathered);
  }
  for (int row = 0; row < Rows; ++row) {
    product[row] = lanes.col(row).sum();
    for (Eigen::Index rest = k; rest < length; ++rest)
      product[row] += rows(rest, row) * vector[columns[rest]];
  }
}

}  // namespace

template <class Visitor>
void Schwarz::visit_own_matrices(const SparseMatrix& matrix, const Visitor& visit) {
  // Every rank gets one matrix before any starts its work.
  for (int first = 0; first < count(subdomains_); first += ranks::count()) {
    SparseMatrix own;
    int own_number = none;
    for (int k = first; k < std::min(first + ranks::count(), count(subdomains_)); ++k) {
      SparseMatrix part = principal_submatrix(matrix, subdomains_[k].equations);
      sum_on_rank(owner_of_subdomain(k), part);
      if (owner_of_subdomain(k) != ranks::own()) continue;
      own.swap(part);
      own_number = k;
    }
    if (own_number != none) visit(subdomains_[own_number], own);
  }
}

Schwarz::Schwarz(const SparseMatrix& pattern, Decomposition decomposition, bool stays_symmetric) {
  prolongation_.swap(decomposition.prolongation);
  arrange(pattern, std::move(decomposition.subdomains));

  // The factorizations come one after another, so only the largest one's workspace counts.
  double workspace = 0;
  const auto order = [&](const SparseMatrix& matrix, Storage storage) {
    auto factors = std::make_unique<Multifrontal>(matrix);
    const double copies = ranks::count() > 1 ? 3 : 1;  // while the shares are summed
    workspace = std::max(workspace, copies * bytes_of_matrix(matrix) +
                                        factors->bytes(matrix.nonZeros(), stays_symmetric) -
                                        factors->kept_bytes(stays_symmetric, Storage::single));
    factors->set_storage(storage);
    bytes_ += factors->kept_bytes(stays_symmetric, storage);
    return factors;
  };
  // A subdomain's held boundary keeps its matrix well conditioned, so 16 bits will do. The coarse
  // level has the softest modes of the whole model.
  visit_own_matrices(pattern, [&](Subdomain& subdomain, const SparseMatrix& matrix) {
    const bool is_stiff = std::ranges::any_of(subdomain.equations, [&](int equation) {
      return std::ranges::binary_search(decomposition.stiff_equations, equation);
    });
    subdomain.factors = order(matrix, is_stiff ? Storage::single : Storage::half);
  });
  SparseMatrix coarse = galerkin_product(pattern, prolongation_);
  workspace = std::max(workspace, bytes_of_matrix(coarse));
  sum_on_rank(0, coarse);
  if (coarse.rows() > 0) coarse_ = order(coarse, Storage::single);
  bytes_ += workspace + bytes_of_matrix(prolongation_);
}

void Schwarz::arrange(const SparseMatrix& pattern, std::vector<std::vector<int>> subdomains) {
  std::erase_if(subdomains, [](const std::vector<int>& equations) { return equations.empty(); });
  while (!subdomains.empty()) {
    Colour colour{count(subdomains_), 0, 0};
    std::vector<bool> is_taken(pattern.rows(), false);
    std::vector<std::vector<int>> left;
    for (std::vector<int>& equations : subdomains) {
      if (std::ranges::any_of(equations, [&](int equation) { return is_taken[equation]; })) {
        left.push_back(std::move(equations));
        continue;
      }
      std::vector<Run> runs;
      for (int k = 0; k < count(equations); ++k) {
        is_taken[equations[k]] = true;
        const bool continues = k > 0 && runs.back().length < 3 &&
                               equations[k] == equations[k - 1] + 1 &&
                               std::ranges::equal(columns_of(pattern, equations[k]),
                                                  columns_of(pattern, equations[k - 1]));
        if (!continues) runs.push_back({k, 0});
        ++runs.back().length;
      }
      subdomains_.push_back({std::move(equations), std::move(runs), colour.equations});
      colour.equations += count(subdomains_.back().equations);
    }
    colour.end = count(subdomains_);
    colours_.push_back(colour);
    subdomains = std::move(left);
  }
}

bool Schwarz::factorize(const SparseMatrix& matrix, bool symmetric) {
  bool has_factors = true;
  {
    SparseMatrix coarse = galerkin_product(matrix, prolongation_);
    sum_on_rank(0, coarse);
    if (coarse_) has_factors = coarse_->factorize(coarse, symmetric);
  }
  visit_own_matrices(matrix, [&](const Subdomain& subdomain, const SparseMatrix& part) {
    has_factors = has_factors && subdomain.factors->factorize(part, symmetric);
  });
  return !ranks::any(!has_factors);
}

Vector Schwarz::apply(const SparseMatrix& matrix, const Vector& right_side) {
  Vector coarse = Vector::Zero(prolongation_.cols());
  if (coarse_) coarse = coarse_->solve(prolongation_.transpose() * right_side);
  ranks::sum(coarse);
  Vector solution = prolongation_ * coarse;
  for (const Colour& colour : colours_) correct(colour, matrix, right_side, solution);
  return solution;
}

void Schwarz::correct(const Colour& colour, const SparseMatrix& matrix, const Vector& right_side,
                      Vector& solution) {
  Vector forces(colour.equations);
#pragma omp parallel if (colour.equations >= fewest_threaded_equations)
  for (int k = colour.begin; k < colour.end; ++k) {
    const Subdomain& subdomain = subdomains_[k];
#pragma omp for schedule(static) nowait
    for (const Run& run : subdomain.runs) {
      const int row = subdomain.equations[run.first];
      double* product = &forces[subdomain.first_in_colour + run.first];
      if (run.length == 1) multiply_run<1>(matrix, row, solution, product);
      if (run.length == 2) multiply_run<2>(matrix, row, solution, product);
      if (run.length == 3) multiply_run<3>(matrix, row, solution, product);
    }
  }
  ranks::sum(forces);

  Vector corrections = Vector::Zero(colour.equations);
  // A lone subdomain leaves the threads to its own solve.
  const bool is_shared =
      colour.end - colour.begin > ranks::count() && colour.equations >= fewest_threaded_equations;
#pragma omp parallel for schedule(dynamic) if (is_shared)
  for (int k = colour.begin; k < colour.end; ++k) {
    const Subdomain& subdomain = subdomains_[k];
    if (!subdomain.factors) continue;
    const int size = count(subdomain.equations);
    Vector residual = -forces.segment(subdomain.first_in_colour, size);
    for (int i = 0; i < size; ++i) residual[i] += right_side[subdomain.equations[i]];
    corrections.segment(subdomain.first_in_colour, size) = subdomain.factors->solve(residual);
  }
  ranks::sum(corrections);

  for (int k = colour.begin; k < colour.end; ++k) {
    const Subdomain& subdomain = subdomains_[k];
    for (int i = 0; i < count(subdomain.equations); ++i)
      solution[subdomain.equations[i]] += corrections[subdomain.first_in_colour + i];
  }
}

}  // namespace cosserat::linear_solver
