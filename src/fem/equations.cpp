#include "fem/equations.hpp"

#include "core/containers.hpp"

namespace cosserat::fem {

Equations::Equations(const DofMap& dofs, const std::vector<Connectivity>& blocks,
                     const Elimination& elimination)
    : dofs_(dofs) {
  number_equations(elimination);
  make_pattern(blocks);
}

void Equations::number_equations(const Elimination& elimination) {
  equation_of_.assign(dofs_.size(), 0);
  for (const int dof : elimination.constrained) equation_of_[dof] = none;
  first_equation_ = {0};
  for (int node = 0; node < dofs_.node_count(); ++node) {
    for (int dof = dofs_.first(node); dof < dofs_.first(node + 1); ++dof) {
      if (equation_of_[dof] == none) continue;
      equation_of_[dof] = size();
      dof_of_.push_back(dof);
    }
    first_equation_.push_back(size());
  }

  transformation_.resize(dofs_.size(), size());
  transformation_.reserve(size());
  for (int dof = 0; dof < dofs_.size(); ++dof) {
    transformation_.startVec(dof);
    const auto follow = [&](int master, double weight) {
      transformation_.insertBack(dof, equation_of_[master]) = weight * dofs_.scales()[master];
    };
    if (equation_of_[dof] != none) {
      follow(dof, 1);
    } else if (const auto found = elimination.masters.find(dof);
               found != elimination.masters.end()) {
      for (const auto& [master, weight] : found->second) follow(master, weight);
    }
  }
  transformation_.finalize();
}

bool Equations::has_tied_dof(std::span<const int> element) const {
  const auto* starts = transformation_.outerIndexPtr();
  return std::ranges::any_of(element, [&](int node) {
    return starts[dofs_.first(node + 1)] - starts[dofs_.first(node)] >
           first_equation_[node + 1] - first_equation_[node];
  });
}

std::vector<int> Equations::coupled_nodes(std::span<const int> element) const {
  std::vector<int> nodes(element.begin(), element.end());
  if (!has_tied_dof(element)) return nodes;
  for (const int node : element) {
    for (int dof = dofs_.first(node); dof < dofs_.first(node + 1); ++dof) {
      for (SparseMatrix::InnerIterator master(transformation_, dof); master; ++master)
        nodes.push_back(dofs_.owner(dof_of_[master.col()]).node);
    }
  }
  sort_unique(nodes);
  return nodes;
}

void Equations::make_pattern(const std::vector<Connectivity>& blocks) {
  std::vector<std::vector<int>> adjacent(dofs_.node_count());
  for (const Connectivity& block : blocks) {
    for (int slot = 0; slot < block.size(); ++slot) {
      const std::vector<int> nodes = coupled_nodes(block[slot]);
      for (const int node : nodes)
        adjacent[node].insert(adjacent[node].end(), nodes.begin(), nodes.end());
    }
  }

  std::vector<std::vector<int>> shift_to(adjacent.size());  // parallel to `adjacent`
  std::int64_t entries = 0;
  for (int node = 0; node < count(adjacent); ++node) {
    sort_unique(adjacent[node]);
    int width = 0;
    for (const int other : adjacent[node]) {
      shift_to[node].push_back(width - first_equation_[other]);
      width += first_equation_[other + 1] - first_equation_[other];
    }
    entries += std::int64_t{width} * (first_equation_[node + 1] - first_equation_[node]);
  }

  matrix_.resize(size(), size());
  matrix_.reserve(entries);
  for (int row = 0; row < size(); ++row) {
    matrix_.startVec(row);
    for (const int other : adjacent[dofs_.owner(dof_of_[row]).node]) {
      for (int column = first_equation_[other]; column < first_equation_[other + 1]; ++column)
        matrix_.insertBack(row, column) = 0;
    }
  }
  matrix_.finalize();

  for (const Connectivity& block : blocks) {
    std::vector<std::int64_t>& firsts = first_shift_.emplace_back(block.size(), tied);
    for (int slot = 0; slot < block.size(); ++slot) {
      if (has_tied_dof(block[slot])) continue;
      firsts[slot] = std::ssize(shifts_);
      for (const int row : block[slot]) {
        for (const int column : block[slot]) {
          const auto place = std::ranges::lower_bound(adjacent[row], column);
          shifts_.push_back(shift_to[row][place - adjacent[row].begin()]);
        }
      }
    }
  }
}

void Equations::add_row(int dof, std::span<const int> columns, const double* entries) {
  if (dof == none) return;
  const auto* indices = matrix_.innerIndexPtr();
  for (SparseMatrix::InnerIterator row(transformation_, dof); row; ++row) {
    const auto* first = indices + matrix_.outerIndexPtr()[row.col()];
    const auto* last = indices + matrix_.outerIndexPtr()[row.col() + 1];
    for (int k = 0; k < count(columns); ++k) {
      if (columns[k] == none) continue;
      for (SparseMatrix::InnerIterator column(transformation_, columns[k]); column; ++column) {
        const auto* place = std::lower_bound(first, last, column.col());
        if (place == last || *place != column.col())
          throw std::logic_error("an element couples DOFs of nodes that it does not list");
        matrix_.valuePtr()[place - indices] += row.value() * column.value() * entries[k];
      }
    }
  }
}

void Equations::clear_matrix() {
  constexpr std::int64_t part = 1 << 16;
  const std::int64_t entries = matrix_.nonZeros();
#pragma omp parallel for schedule(static) if (entries > 2 * part)
  for (std::int64_t first = 0; first < entries; first += part)
    std::fill_n(matrix_.valuePtr() + first, std::min(part, entries - first), 0.0);
}

double Equations::bytes() const {
  constexpr std::size_t per_entry = sizeof(double) + sizeof(SparseMatrix::StorageIndex);
  return static_cast<double>(per_entry * (matrix_.nonZeros() + transformation_.nonZeros()) +
                             sizeof(int) * shifts_.size());
}

Vector Equations::gather_forces(const Vector& forces) const {
  if (has_ties()) return transformation_.transpose() * forces;
  Vector gathered(size());
  for (int k = 0; k < size(); ++k) gathered[k] = transformation_.valuePtr()[k] * forces[dof_of_[k]];
  return gathered;
}

Vector Equations::expand(const Vector& unknowns) const {
  if (has_ties()) return transformation_ * unknowns;
  Vector change = Vector::Zero(dofs_.size());
  for (int k = 0; k < size(); ++k) change[dof_of_[k]] = transformation_.valuePtr()[k] * unknowns[k];
  return change;
}

void BlockMatrix::add(std::span<const int> dofs, const Eigen::MatrixXd& matrix) const {
  for (int k = 0; k < count(dofs); ++k)
    equations_.add_row(dofs[k], dofs, Vector(matrix.row(k)).data());
}

}  // namespace cosserat::fem
