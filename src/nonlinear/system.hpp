#pragma once

#include "core/sparse.hpp"

namespace cosserat {

/// The derivatives of a residual.
struct Linearization {
  const SparseMatrix* matrix;  ///< by the unknowns; its pattern never changes
  Vector load_derivative;      ///< by the load factor
  bool symmetric;
};

/// Path-dependent equations R(x, load factor) = 0, with a committed state and a trial state.
class System {
 public:
  virtual ~System() = default;

  [[nodiscard]] virtual int size() const = 0;

  /// Makes the trial state the committed one plus `increment`. False if there is no such state.
  [[nodiscard]] virtual bool evaluate(const Vector& increment, double load_factor) = 0;
  virtual void commit() = 0;

  // The trial state.

  /// Internal less external forces.
  [[nodiscard]] virtual const Vector& residual() const = 0;
  /// The force that the residual's norm is measured against.
  [[nodiscard]] virtual double force_scale() const = 0;
  /// `consistent` times the true derivatives plus `elastic` times those of elastic unloading. The
  /// weights add up to 1.
  [[nodiscard]] virtual Linearization linearize(double consistent, double elastic) = 0;
};

}  // namespace cosserat
