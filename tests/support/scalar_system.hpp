#pragma once

#include <functional>

#include "core/root_finding.hpp"
#include "nonlinear/residual_system.hpp"

namespace cosserat::testing {

/// One equation in one unknown, of elastic stiffness 1, that records its substeps. A residual that
/// is not a number means that there is no such state.
template <class Base = nonlinear::ResidualSystem>
class ScalarSystem : public Base {
 public:
  using Equation = std::function<ValueAndSlope(double)>;

  explicit ScalarSystem(const Equation& equation) : ScalarSystem(equation, equation) {}

  /// `split` takes the place of `whole` while the step has a substep.
  ScalarSystem(Equation whole, Equation split)
      : whole_(std::move(whole)), split_(std::move(split)), matrix_(1, 1) {
    matrix_.insert(0, 0) = 1;
    matrix_.makeCompressed();
  }

  bool evaluate(const Vector& increment, double /*load_factor*/) override {
    trial = increment[0];
    residual_ = Vector::Constant(1, at_trial().value);
    return residual_.allFinite();
  }

  nonlinear::Linearization linearize(double consistent, double elastic) override {
    matrix_.coeffRef(0, 0) = consistent * at_trial().slope + elastic;
    return {linear_solver::LinearOperator::of(matrix_), Vector::Constant(1, -1), true};
  }

  void commit() override {}
  void begin_substep() override { substeps.push_back(trial); }
  void drop_substeps() override { substeps.clear(); }
  [[nodiscard]] int size() const override { return 1; }
  [[nodiscard]] Vector elastic_force(const Vector& change) const override { return change; }
  [[nodiscard]] const Vector& residual() const override { return residual_; }
  [[nodiscard]] double force_scale() const override { return 1; }
  [[nodiscard]] bool has_linear_elasticity() const override { return true; }
  [[nodiscard]] double worst_field_residual() const override { return field_residual(trial); }

  std::function<double(double)> field_residual = [](double /*x*/) { return 0.0; };
  double trial = 0;
  std::vector<double> substeps;

 private:
  [[nodiscard]] ValueAndSlope at_trial() const {
    return (substeps.empty() ? whole_ : split_)(trial);
  }

  Equation whole_;
  Equation split_;
  Vector residual_;
  SparseMatrix matrix_;
};

}  // namespace cosserat::testing
