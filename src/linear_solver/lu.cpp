#include <umfpack.h>

#include <array>
#include <new>

#include "linear_solver/factorization.hpp"

namespace cosserat {
namespace {

class Lu final : public Factorization {
 public:
  Lu() {
    umfpack_dl_defaults(control_.data());
    control_[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
    control_[UMFPACK_ORDERING] = UMFPACK_ORDERING_METIS;
    control_[UMFPACK_IRSTEP] = 0;  // Newton's method refines the solution anyway
  }

  ~Lu() override {
    umfpack_dl_free_numeric(&numeric_);
    umfpack_dl_free_symbolic(&symbolic_);
  }

  bool factorize(const SparseMatrix& matrix) override {
    if (symbolic_ == nullptr) {
      check(umfpack_dl_symbolic(matrix.rows(), matrix.cols(), matrix.outerIndexPtr(),
                                matrix.innerIndexPtr(), matrix.valuePtr(), &symbolic_,
                                control_.data(), nullptr));
    }
    umfpack_dl_free_numeric(&numeric_);
    const auto status =
        umfpack_dl_numeric(matrix.outerIndexPtr(), matrix.innerIndexPtr(), matrix.valuePtr(),
                           symbolic_, &numeric_, control_.data(), info_.data());
    check(status);
    return status == UMFPACK_OK;
  }

  Vector solve(const Vector& right_side) override {
    Vector solution(right_side.size());
    check(umfpack_dl_solve(UMFPACK_A, nullptr, nullptr, nullptr, solution.data(), right_side.data(),
                           numeric_, control_.data(), nullptr));
    return solution;
  }

  [[nodiscard]] Work work() const override {
    return {info_[UMFPACK_FLOPS], info_[UMFPACK_LNZ] + info_[UMFPACK_UNZ], 700};
  }

 private:
  static void check(SuiteSparse_long status) {
    if (status == UMFPACK_ERROR_out_of_memory) throw std::bad_alloc();
    if (status < UMFPACK_OK) throw std::runtime_error("UMFPACK error " + std::to_string(status));
  }

  std::array<double, UMFPACK_CONTROL> control_{};
  std::array<double, UMFPACK_INFO> info_{};
  void* symbolic_ = nullptr;
  void* numeric_ = nullptr;
};

}  // namespace

std::unique_ptr<Factorization> make_lu() {
  return std::make_unique<Lu>();
}

}  // namespace cosserat
