#include "linear_solver/mpi/petsc_solver.hpp"

#include "core/error.hpp"
#include "core/ranks.hpp"
#include "linear_solver/blas_threads.hpp"

namespace cosserat {
namespace {

constexpr int restart_length = 60;
constexpr int most_fresh_iterations = 3;
constexpr int most_chosen_iterations = 600;

const MumpsFactors& factors_behind(PC shell) {
  void* context = nullptr;
  PCShellGetContext(shell, &context);
  return **static_cast<std::unique_ptr<MumpsFactors>*>(context);
}

PetscErrorCode apply_factors(PC shell, Vec right_side, Vec solution) {
  return MatSolve(factors_behind(shell), right_side, solution);
}

PetscErrorCode view_factors(PC shell, PetscViewer viewer) {
  PetscViewerPushFormat(viewer, PETSC_VIEWER_ASCII_INFO);
  MatView(factors_behind(shell), viewer);
  return PetscViewerPopFormat(viewer);
}

}  // namespace

PetscSolver::PetscSolver(const MatrixFamily& family, Timings& timings, int& failures)
    : timings_(timings), failures_(failures), matrix_(family.pattern), renewal_(matrix_.entries()) {
  const ScopedTimer timer(timings_.factorization);
  BlasThreads::withdraw();
  check(MatCreateVecs(matrix_, solution_.receive(), right_side_.receive()));
  if (family.pattern.rows() > 0) configure(family);
}

void PetscSolver::configure(const MatrixFamily& family) {
  check(KSPCreate(PETSC_COMM_WORLD, krylov_.receive()));
  check(KSPSetOperators(krylov_, matrix_, matrix_));
  check(KSPSetType(krylov_, KSPFGMRES));
  check(KSPGMRESSetRestart(krylov_, restart_length));
  check(KSPGMRESSetCGSRefinementType(krylov_, KSP_GMRES_CGS_REFINE_IFNEEDED));
  if (has_petsc_option("-pc_type")) {
    matrix_.set_near_null_space(family.rigid_modes());
  } else {
    factors_ = std::make_unique<MumpsFactors>(matrix_, family.is_symmetric);
    PC shell = nullptr;
    check(KSPGetPC(krylov_, &shell));
    check(PCSetType(shell, PCSHELL));
    check(PCShellSetName(shell, "kept factors of MUMPS"));
    check(PCShellSetContext(shell, &factors_));
    check(PCShellSetApply(shell, apply_factors));
    check(PCShellSetView(shell, view_factors));
  }
  if (const PetscErrorCode code = KSPSetFromOptions(krylov_); code != 0)
    throw InputError({}, "PETSc refuses its options: " + petsc_message(code));
}

void PetscSolver::set_matrix(const SparseMatrix& matrix, bool symmetric) {
  const ScopedTimer timer(timings_.assembly);
  ranks::wait_for_all();
  matrix_.assign(matrix);
  symmetric_ = symmetric;
  is_fresh_ = false;
}

std::optional<Vector> PetscSolver::solve(const Vector& right_side, double tolerance) {
  if (right_side.isZero(0)) return right_side;
  ranks::wait_for_all();
  matrix_.distribute(right_side, right_side_);
  if (!(factors_ ? solve_with_factors(tolerance) : solve_as_chosen(tolerance))) return {};
  Vector solution = matrix_.collect(solution_);
  if (!solution.allFinite()) return {};
  return solution;
}

bool PetscSolver::solve_with_factors(double tolerance) {
  if (has_factors_ && !is_fresh_ && !renewal_.is_due()) {
    const Iterated result = iterate(tolerance, renewal_.iteration_limit());
    renewal_.count_later_solve(result.iterations);
    if (result.converged) return true;
  }
  if (!is_fresh_ && !renew()) return false;
  const Iterated result = iterate(tolerance, most_fresh_iterations);
  renewal_.count_fresh_solve(result.iterations);
  if (!result.converged) check(MatSolve(*factors_, right_side_, solution_));
  return true;
}

bool PetscSolver::solve_as_chosen(double tolerance) {
  {
    const ScopedTimer timer(timings_.factorization);
    check(KSPSetUp(krylov_));
  }
  const bool converged = iterate(tolerance, most_chosen_iterations).converged;
  failures_ += converged ? 0 : 1;
  return converged;
}

PetscSolver::Iterated PetscSolver::iterate(double tolerance, int iteration_limit) {
  const ScopedTimer timer(timings_.solve);
  check(KSPSetTolerances(krylov_, has_petsc_option("-ksp_rtol") ? PETSC_DEFAULT : tolerance,
                         PETSC_DEFAULT, PETSC_DEFAULT,
                         has_petsc_option("-ksp_max_it") ? PETSC_DEFAULT : iteration_limit));
  check(KSPSolve(krylov_, right_side_, solution_));
  PetscInt iterations = 0;
  KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
  check(KSPGetIterationNumber(krylov_, &iterations));
  check(KSPGetConvergedReason(krylov_, &reason));
  return {static_cast<int>(iterations), reason > 0};
}

bool PetscSolver::renew() {
  const ScopedTimer timer(timings_.factorization);
  if (factors_->is_symmetric() && !symmetric_) {
    factors_.reset();
    factors_ = std::make_unique<MumpsFactors>(matrix_, false);
  }
  has_factors_ = is_fresh_ = factors_->factorize();
  renewal_.count_factorization(factors_->work());
  return has_factors_;
}

double PetscSolver::bytes() const {
  constexpr double libraries = 60e6;
  constexpr double per_entry = sizeof(PetscScalar) + sizeof(PetscInt);
  const double matrix = per_entry * matrix_.own_entries();
  const double krylov_vectors = restart_length * sizeof(PetscScalar) * matrix_.own_rows();
  // MUMPS gets a list of the entries, and multigrid holds a few more matrices.
  return libraries + krylov_vectors + (factors_ ? 2 * matrix + factors_->bytes() : 4 * matrix);
}

}  // namespace cosserat
