#include <umfpack.h>

#include <array>
#include <new>

#include "linear_solver/blas_threads.hpp"
#include "linear_solver/factorization.hpp"

namespace cosserat {
namespace {

// UMFPACK reads compressed rows as the columns of the transpose.
class Lu final : public Factorization {
 public:
  explicit Lu(const SparseMatrix& pattern) {
    umfpack_dl_defaults(control_.data());
    control_[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
    control_[UMFPACK_ORDERING] = UMFPACK_ORDERING_METIS;
    control_[UMFPACK_IRSTEP] = 0;  // Newton's method refines the solution anyway
    check(umfpack_dl_symbolic(pattern.rows(), pattern.cols(), pattern.outerIndexPtr(),
                              pattern.innerIndexPtr(), pattern.valuePtr(), &symbolic_,
                              control_.data(), info_.data()));
    expected_flops_ = info_[UMFPACK_SYMMETRIC_FLOPS];
  }

  ~Lu() override {
    umfpack_dl_free_numeric(&numeric_);
    umfpack_dl_free_symbolic(&symbolic_);
  }

  bool factorize(const SparseMatrix& matrix, bool /*symmetric*/) override {
    const BlasThreads threads(expected_flops_);
    umfpack_dl_free_numeric(&numeric_);
    const auto status =
        umfpack_dl_numeric(matrix.outerIndexPtr(), matrix.innerIndexPtr(), matrix.valuePtr(),
                           symbolic_, &numeric_, control_.data(), info_.data());
    check(status);
    return status == UMFPACK_OK;
  }

  Vector solve(const Vector& right_side) override {
    Vector solution(right_side.size());
    check(umfpack_dl_solve(UMFPACK_At, nullptr, nullptr, nullptr, solution.data(),
                           right_side.data(), numeric_, control_.data(), nullptr));
    return solution;
  }

  [[nodiscard]] Work work() const override {
    const double entries = info_[UMFPACK_LNZ] + info_[UMFPACK_UNZ];
    return {info_[UMFPACK_FLOPS] + 700 * entries, 25 * entries};
  }

 private:
  static void check(SuiteSparse_long status) {
    if (status == UMFPACK_ERROR_out_of_memory) throw std::bad_alloc();
    if (status < UMFPACK_OK) throw std::runtime_error("UMFPACK error " + std::to_string(status));
  }

  std::array<double, UMFPACK_CONTROL> control_{};
  std::array<double, UMFPACK_INFO> info_{};
  double expected_flops_ = 0;
  void* symbolic_ = nullptr;
  void* numeric_ = nullptr;
};

}  // namespace

std::unique_ptr<Factorization> make_lu(const SparseMatrix& pattern) {
  return std::make_unique<Lu>(pattern);
}

}  // namespace cosserat
