#include "fem/constraints.hpp"

#include <set>

#include "core/containers.hpp"

namespace cosserat::fem {
namespace {

// Weights, relative to the largest that the reduction of a constraint has met.

/// Below this a weight is what cancellation leaves.
constexpr double rounding_weight = 1e-13;
/// A constraint with no larger weight left is redundant. Mesh files often have only seven digits,
/// and a pivot made of their noise would lock the model.
constexpr double least_pivot = 1e-6;
/// The first term is eliminated if it has this part of the largest weight, as in threshold
/// pivoting.
constexpr double preferred_pivot = 0.1;

/// A constraint is found redundant only to six digits, so its value may miss by this part.
constexpr double agreement = 1e-5;

}  // namespace

bool is_negligible_miss(double miss, const LinearConstraint& constraint, const DofMap& dofs,
                        double size) {
  double unit = 0;
  for (const auto& [dof, weight] : constraint.terms)
    unit = std::max(unit, std::abs(weight) * dofs.scales()[dof]);
  return std::abs(miss) <= std::max(agreement, constraint.uncertainty) * unit * size;
}

Constraints::Constraints(const DofMap& dofs, std::vector<PrescribedDof> prescribed,
                         const std::vector<LinearConstraint>& general)
    : dofs_(&dofs), prescribed_(std::move(prescribed)) {
  std::ranges::sort(prescribed_, {}, &PrescribedDof::dof);
  std::vector<Row> uncertain;
  for (int number = 0; number < count(general); ++number) {
    if (general[number].uncertainty > 0) {
      uncertain.push_back({general[number], number});
    } else {
      keep_or_drop(reduce(general[number], number));
    }
  }
  // Complete pivoting keeps the errors from growing, so that they can be told from a true
  // restraint. The uncertain constraints are those on rigid bodies, of which few can be
  // independent.
  while (!uncertain.empty()) {
    for (Row& row : uncertain) row = reduce(row.stated, row.number);
    const auto strongest = std::ranges::max_element(uncertain, {}, &Row::strength);
    if (strongest->slave == none) break;
    keep_or_drop(std::move(*strongest));
    uncertain.erase(strongest);
  }
  for (Row& row : uncertain) keep_or_drop(std::move(row));
  sort_unique(supported_);
  close_chains();
}

void Constraints::keep_or_drop(Row row) {
  if (row.stated.kind == LinearConstraint::Kind::support) {
    for (const DofTerm& term : row.stated.terms) supported_.push_back(term.dof);
  }
  if (row.slave == none) {
    redundant_.push_back(std::move(row));
    return;
  }
  row_of_slave_[row.slave] = count(rows_);
  rows_.push_back(std::move(row));
}

const PrescribedDof* Constraints::find_prescribed(int dof) const {
  const auto found = std::ranges::lower_bound(prescribed_, dof, {}, &PrescribedDof::dof);
  return found != prescribed_.end() && found->dof == dof ? &*found : nullptr;
}

Constraints::Row Constraints::reduce(const LinearConstraint& constraint, int number) const {
  const Vector& scales = dofs_->scales();
  Row row{constraint, number};
  std::map<int, double> weights;  // of the DOFs that are free so far
  std::map<int, double> pending;  // of the earlier rows' slaves, by row
  double largest = 0;
  double remainder = row.stated.value;
  const auto add = [&](int dof, double weight) {
    largest = std::max(largest, std::abs(weight) * scales[dof]);
    if (const PrescribedDof* known = find_prescribed(dof)) {
      remainder -= weight * known->value;
    } else if (const auto earlier = row_of_slave_.find(dof); earlier != row_of_slave_.end()) {
      pending[earlier->second] += weight;
    } else {
      weights[dof] += weight;
    }
  };
  for (const auto& [dof, weight] : row.stated.terms) add(dof, weight);
  // A row's masters were free when it was made, so substitution only leads on to later rows.
  while (!pending.empty()) {
    const auto [earlier, weight] = *pending.begin();
    pending.erase(pending.begin());
    row.lower.push_back({earlier, weight});
    remainder -= weight * rows_[earlier].offset;
    for (const DofTerm& master : rows_[earlier].upper) add(master.dof, weight * master.weight);
  }

  const auto size = [&](const auto& term) { return std::abs(term.second) * scales[term.first]; };
  std::erase_if(weights, [&](const auto& term) { return size(term) <= rounding_weight * largest; });
  auto chosen = std::ranges::max_element(weights, {}, size);
  if (chosen != weights.end())
    row.strength = size(*chosen) / (std::max(least_pivot, constraint.uncertainty) * largest);
  if (row.strength <= 1) {
    row.offset = remainder;
    return row;
  }
  const auto first = weights.find(row.stated.terms.front().dof);
  if (constraint.uncertainty == 0 && first != weights.end() &&
      size(*first) >= preferred_pivot * size(*chosen))
    chosen = first;
  std::tie(row.slave, row.pivot) = *chosen;
  row.offset = remainder / row.pivot;
  weights.erase(chosen);
  for (const auto& [dof, weight] : weights) row.upper.push_back({dof, -weight / row.pivot});
  return row;
}

Constraints::Redundancy Constraints::describe_redundant(const Row& row) const {
  Redundancy found{row.number, row.stated.value - row.offset, {}, {}};
  std::set<int> seen;
  for (std::vector<const Row*> waiting = {&row}; !waiting.empty();) {
    const Row& next = *waiting.back();
    waiting.pop_back();
    if (&next != &row) found.earlier_constraints.push_back(next.number);
    for (const DofTerm& term : next.stated.terms) {
      if (find_prescribed(term.dof) != nullptr) found.prescribed_dofs.push_back(term.dof);
    }
    for (const Row::Multiple& earlier : next.lower) {
      if (seen.insert(earlier.row).second) waiting.push_back(&rows_[earlier.row]);
    }
  }
  return found;
}

void Constraints::close_chains() {
  for (const PrescribedDof& known : prescribed_) elimination_.constrained.push_back(known.dof);
  for (int k = count(rows_) - 1; k >= 0; --k) {
    const Row& row = rows_[k];
    elimination_.constrained.push_back(row.slave);
    std::map<int, double> weights;
    for (const auto& [dof, weight] : row.upper) {
      if (!row_of_slave_.contains(dof)) {
        weights[dof] += weight;
      } else if (const auto chain = elimination_.masters.find(dof);
                 chain != elimination_.masters.end()) {
        for (const DofTerm& master : chain->second) weights[master.dof] += weight * master.weight;
      }
    }
    for (const auto& [dof, weight] : weights) {
      if (weight != 0) elimination_.masters[row.slave].push_back({dof, weight});
    }
  }
  std::ranges::sort(elimination_.constrained);
}

int Constraints::free_count() const {
  return dofs_->size() - count(elimination_.constrained);
}

std::vector<LinearConstraint> Constraints::general() const {
  std::vector<LinearConstraint> kept(rows_.size());
  std::ranges::transform(rows_, kept.begin(), &Row::stated);
  return kept;
}

std::vector<Constraints::Redundancy> Constraints::redundancies() const {
  std::vector<Redundancy> found;
  found.reserve(redundant_.size());
  for (const Row& row : redundant_) found.push_back(describe_redundant(row));
  return found;
}

bool Constraints::is_restrained(int dof) const {
  return std::ranges::binary_search(elimination_.constrained, dof) &&
         !elimination_.masters.contains(dof);
}

bool Constraints::is_supported(int dof) const {
  return find_prescribed(dof) != nullptr || std::ranges::binary_search(supported_, dof);
}

Vector Constraints::change_to_satisfy(const Vector& solution) const {
  Vector change = Vector::Zero(dofs_->size());
  for (const auto& [dof, value] : prescribed_) change[dof] = value - solution[dof];

  std::vector<double> offsets(rows_.size());
  for (int k = 0; k < count(rows_); ++k) {
    const Row& row = rows_[k];
    const bool is_total = row.stated.kind != LinearConstraint::Kind::tie;
    double gap = row.stated.value;
    for (const auto& [dof, weight] : row.stated.terms)
      gap -= weight * (change[dof] + (is_total ? solution[dof] : 0));
    for (const auto& [earlier, weight] : row.lower) gap -= weight * offsets[earlier];
    offsets[k] = gap / row.pivot;
  }
  for (int k = count(rows_) - 1; k >= 0; --k) {
    change[rows_[k].slave] = offsets[k];
    for (const auto& [dof, weight] : rows_[k].upper) change[rows_[k].slave] += weight * change[dof];
  }
  return change;
}

int Constraints::find_broken(const Vector& solution) const {
  if (redundant_.empty()) return none;
  const Vector change = change_to_satisfy(solution);
  const Vector end = solution + change;
  const double size =
      solution.cwiseAbs().cwiseMax(end.cwiseAbs()).cwiseQuotient(dofs_->scales()).maxCoeff();
  for (const Row& row : redundant_) {
    const auto is_met_by = [&](const Vector& values) {
      double miss = row.stated.value;
      for (const auto& [dof, weight] : row.stated.terms) miss -= weight * values[dof];
      return is_negligible_miss(miss, row.stated, *dofs_, size);
    };
    if (!is_met_by(row.stated.kind == LinearConstraint::Kind::tie ? change : end))
      return row.number;
  }
  return none;
}

// These are the two substitutions of `change_to_satisfy`, transposed.
std::vector<double> Constraints::multipliers(Vector unbalanced) const {
  std::vector<double> found;
  found.reserve(rows_.size());
  for (const Row& row : rows_) {
    found.push_back(unbalanced[row.slave]);
    for (const auto& [dof, weight] : row.upper) unbalanced[dof] += weight * found.back();
  }
  for (int k = count(rows_) - 1; k >= 0; --k) {
    found[k] /= rows_[k].pivot;
    for (const auto& [earlier, weight] : rows_[k].lower) found[earlier] -= weight * found[k];
  }
  return found;
}

Vector Constraints::forces(const Vector& unbalanced) const {
  Vector sum = Vector::Zero(dofs_->size());
  const std::vector<double> multiplier = multipliers(unbalanced);
  for (int k = 0; k < count(rows_); ++k) {
    for (const auto& [dof, weight] : rows_[k].stated.terms) sum[dof] += weight * multiplier[k];
  }
  for (const int dof : elimination_.constrained) sum[dof] = unbalanced[dof];
  return sum;
}

Vector Constraints::reactions(const Vector& unbalanced) const {
  Vector sum = Vector::Zero(dofs_->size());
  for (const PrescribedDof& known : prescribed_) sum[known.dof] = unbalanced[known.dof];
  const std::vector<double> multiplier = multipliers(unbalanced);
  for (int k = 0; k < count(rows_); ++k) {
    const bool is_support = rows_[k].stated.kind == LinearConstraint::Kind::support;
    for (const auto& [dof, weight] : rows_[k].stated.terms) {
      // On a prescribed DOF the sum began with the forces of the ties as well.
      const bool is_prescribed = find_prescribed(dof) != nullptr;
      if (is_support && !is_prescribed) sum[dof] += weight * multiplier[k];
      if (!is_support && is_prescribed) sum[dof] -= weight * multiplier[k];
    }
  }
  return sum;
}

}  // namespace cosserat::fem
