#pragma once

#include "fem/dof_map.hpp"

namespace cosserat::fem {

struct DofTerm {
  int dof;
  double weight;

  bool operator==(const DofTerm&) const = default;
};

/// A Dirichlet condition.
struct PrescribedDof {
  int dof;
  double value;
};

/// The weighted sum of some DOFs equals a value.
struct LinearConstraint {
  enum class Kind {
    support,  ///< holds the model from outside, so its force is a reaction
    tie,      ///< joins parts of the model from where they stand, and has the value 0
    match,    ///< the same, but first brings them together
  };

  Kind kind;
  std::vector<DofTerm> terms;  ///< the first is eliminated if that is stable
  double value = 0;
  /// The error of the weights, relative to the largest, if they come from a mesh that only comes
  /// near the true geometry. What the other constraints leave of such a one counts only if it is
  /// larger.
  double uncertainty = 0;
};

/// Whether a sum of DOFs misses a constraint by no more than its rounding or uncertainty explain,
/// if no DOF is larger than `size`, as a length.
bool is_negligible_miss(double miss, const LinearConstraint& constraint, const DofMap& dofs,
                        double size);

/// The matrix T of u = T û + g, where û are the free DOFs.
struct Elimination {
  std::vector<int> constrained;  ///< sorted
  /// For each constrained DOF that follows any free ones, those with their weights.
  std::map<int, std::vector<DofTerm>> masters = {};

  bool operator==(const Elimination&) const = default;
};

/// Supports, inclined rollers, periodic faces and rigid bodies as one set of linear equations among
/// the DOFs. Gaussian elimination solves each for one DOF, so chains and loops need no special
/// care. There are no Lagrange multipliers, which the factorization could not take without
/// pivoting.
class Constraints {
 public:
  /// A constraint whose sum the earlier ones have settled. It is left out, and is a conflict if
  /// its own value is another.
  struct Redundancy {
    int constraint;
    double implied_value;
    std::vector<int> earlier_constraints;
    std::vector<int> prescribed_dofs;
  };

  /// No DOF may be prescribed twice. Where constraints are redundant, an exact one takes the force
  /// before
  /// an uncertain one, and otherwise the earlier.
  Constraints(const DofMap& dofs, std::vector<PrescribedDof> prescribed,
              const std::vector<LinearConstraint>& general = {});

  [[nodiscard]] const Elimination& elimination() const { return elimination_; }
  [[nodiscard]] int free_count() const;
  /// Sorted by DOF.
  [[nodiscard]] const std::vector<PrescribedDof>& prescribed() const { return prescribed_; }
  /// Without the redundant ones.
  [[nodiscard]] std::vector<LinearConstraint> general() const;
  [[nodiscard]] std::vector<Redundancy> redundancies() const;

  /// Whether the DOF follows no free one. False for `none`.
  [[nodiscard]] bool is_restrained(int dof) const;
  /// Whether a support can exert a force on the DOF. False for `none`.
  [[nodiscard]] bool is_supported(int dof) const;

  /// The change of the constrained DOFs that takes a solution to the supports' values, while the
  /// free DOFs stay. From a solution of zeros this is g.
  [[nodiscard]] Vector change_to_satisfy(const Vector& solution) const;

  /// The number of a redundant constraint that this change would break, or `none`. Ties hold from
  /// where their nodes stand, so constraints that agree on an unmoved model may not on this one.
  [[nodiscard]] int find_broken(const Vector& solution) const;

  /// The forces of the constraints that cancel some unbalanced forces on every constrained DOF.
  [[nodiscard]] Vector forces(const Vector& unbalanced) const;
  /// The part of those that comes from the supports.
  [[nodiscard]] Vector reactions(const Vector& unbalanced) const;

 private:
  /// A general constraint, and its row in the factors L and U of them all.
  struct Row {
    struct Multiple {
      int row;
      double weight;
    };

    LinearConstraint stated;
    int number;  // among those given
    int slave = none;
    double pivot = 0;
    double strength = 0;               // its largest weight that is left, over what would be noise
    double offset = 0;                 // the slave's value while its masters are 0
    std::vector<Multiple> lower = {};  // the earlier rows that were substituted
    std::vector<DofTerm> upper = {};   // the slave's masters, which later rows may eliminate
  };

  /// Null unless a Dirichlet condition holds the DOF.
  [[nodiscard]] const PrescribedDof* find_prescribed(int dof) const;
  /// Substitutes the earlier rows and chooses the slave, unless the row is redundant.
  [[nodiscard]] Row reduce(const LinearConstraint& constraint, int number) const;
  void keep_or_drop(Row row);
  [[nodiscard]] Redundancy describe_redundant(const Row& row) const;
  void close_chains();
  [[nodiscard]] std::vector<double> multipliers(Vector unbalanced) const;

  const DofMap* dofs_;
  std::vector<PrescribedDof> prescribed_;
  std::vector<Row> rows_;
  std::vector<Row> redundant_;
  std::map<int, int> row_of_slave_;
  std::vector<int> supported_;  // the DOFs of the general supports, sorted
  Elimination elimination_;
};

}  // namespace cosserat::fem
