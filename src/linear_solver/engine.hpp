#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/linear_method.hpp"
#include "core/timer.hpp"
#include "linear_solver/decomposition.hpp"
#include "linear_solver/linear_solver.hpp"

// The linear solver of this build: `SerialSolver`, or PETSc under MPI. Both builds also have
// `DirectSolver` and `TwoLevelSolver`.

namespace cosserat::linear_solver {

/// Starts the engine, and must outlive every solver that `make_linear_solver` returns.
class EngineSession {
 public:
  /// Takes options for PETSc, as words of the command line. Throws `InputError` if PETSc refuses
  /// them, or if there are some and the build has no PETSc.
  explicit EngineSession(const std::vector<std::string>& options);
  EngineSession(const EngineSession&) = delete;
  EngineSession& operator=(const EngineSession&) = delete;
  ~EngineSession();  // NOLINT(performance-trivially-destructible): not under MPI

  /// About the options, once the solving is over.
  [[nodiscard]] static std::vector<std::string> warnings();
};

/// What is known beforehand of the matrices that a solver will get.
struct MatrixFamily {
  const SparseMatrix& pattern;  ///< this rank's share
  bool is_symmetric;
  /// The motions that cost almost no energy, one in each column, for multigrid.
  std::function<Eigen::MatrixXd()> rigid_modes;
  /// Whether a symmetric matrix may lose its positive definiteness, as by softening.
  bool may_be_indefinite = true;
  /// For the two-level method.
  std::function<Decomposition()> decomposition = {};
};

/// Whether the options for PETSc say how to solve, so that no other method may be chosen in its
/// place.
bool has_chosen_preconditioner();

/// Throws `InputError` if the method does not go with the options for PETSc. A direct method
/// needs a single rank. It knows nothing of the memory, and takes `automatic` as `factorized`.
std::unique_ptr<LinearSolver> make_linear_solver(LinearMethod method, const MatrixFamily& family,
                                                 Timings& timings);

}  // namespace cosserat::linear_solver
