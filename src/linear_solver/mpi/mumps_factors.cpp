#include "linear_solver/mpi/mumps_factors.hpp"

#include <stdexcept>

#include "linear_solver/blas_threads.hpp"

namespace cosserat {
namespace {

// The numbers of MUMPS's controls (ICNTL), figures (INFO, INFOG, RINFOG) and errors.
namespace control {
constexpr PetscInt column_permutation = 6;
constexpr PetscInt scaling = 8;
constexpr PetscInt symmetric_ordering = 12;
constexpr PetscInt spare_percent = 14;
}  // namespace control

namespace figure {
constexpr PetscInt status = 1;
constexpr PetscInt flops = 1;
constexpr PetscInt own_megabytes = 15;
constexpr PetscInt factor_entries = 20;
}  // namespace figure

bool is_singular(PetscInt status) {
  return status == -6 || status == -10;
}

bool lacks_workspace(PetscInt status) {
  return status == -8 || status == -9 || status == -17 || status == -20;
}

void require_success(PetscInt status) {
  if (status == -5 || status == -7 || status == -13 || status == -19) throw std::bad_alloc();
  if (status < 0) throw std::runtime_error("MUMPS failed with error " + std::to_string(status));
}

}  // namespace

MumpsFactors::MumpsFactors(Mat matrix, bool symmetric) : matrix_(matrix), symmetric_(symmetric) {
  check(MatFactorInfoInitialize(&settings_));
  check(MatGetFactor(matrix, MATSOLVERMUMPS, symmetric ? MAT_FACTOR_CHOLESKY : MAT_FACTOR_LU,
                     factors_.receive()));
  // The ordering serves every later matrix, so it must not look at values. The equations come
  // scaled.
  check(MatMumpsSetIcntl(factors_, control::column_permutation, 0));
  check(MatMumpsSetIcntl(factors_, control::scaling, 0));
  check(MatMumpsSetIcntl(factors_, control::symmetric_ordering, 1));
  // On several ranks MUMPS fills all the room it gets, and `factorize` finds more when it must.
  check(MatMumpsSetIcntl(factors_, control::spare_percent, 2));
  check(symmetric ? MatCholeskyFactorSymbolic(factors_, matrix, nullptr, &settings_)
                  : MatLUFactorSymbolic(factors_, matrix, nullptr, nullptr, &settings_));
  require_success(global_info(figure::status));
}

bool MumpsFactors::factorize() {
  const BlasThreads threads(work().factorization);
  for (;;) {
    check(MatFactorClearError(factors_));
    check((symmetric_ ? MatCholeskyFactorNumeric : MatLUFactorNumeric)(factors_, matrix_,
                                                                       &settings_));
    const PetscInt status = global_info(figure::status);
    if (is_singular(status)) return false;
    // Pivoting can take more room than the ordering foresaw.
    PetscInt spare = 0;
    check(MatMumpsGetIcntl(factors_, control::spare_percent, &spare));
    if (!lacks_workspace(status) || spare > 10'000) {
      require_success(status);
      return true;
    }
    check(MatMumpsSetIcntl(factors_, control::spare_percent, 2 * spare + 20));
  }
}

Factorization::Work MumpsFactors::work() const {
  PetscReal flops = 0;
  check(MatMumpsGetRinfog(factors_, figure::flops, &flops));
  // A negative count is in millions.
  const double stated = global_info(figure::factor_entries);
  const double entries = stated < 0 ? -1e6 * stated : stated;
  return {flops + 300 * entries, (symmetric_ ? 50 : 25) * entries};
}

double MumpsFactors::bytes() const {
  PetscInt megabytes = 0;
  check(MatMumpsGetInfo(factors_, figure::own_megabytes, &megabytes));
  return 1e6 * megabytes;
}

PetscInt MumpsFactors::global_info(PetscInt index) const {
  PetscInt value = 0;
  check(MatMumpsGetInfog(factors_, index, &value));
  return value;
}

}  // namespace cosserat
