#include <cholmod.h>
#include <omp.h>

#include <new>

#include "linear_solver/factorization.hpp"

namespace cosserat {
namespace {

static_assert(std::is_same_v<SuiteSparse_long, SparseMatrix::StorageIndex>);

// CHOLMOD takes its inputs through pointers to non-const, but leaves them unchanged.
cholmod_sparse lower_triangle(const SparseMatrix& matrix) {
  cholmod_sparse view{};
  view.nrow = view.ncol = matrix.rows();
  view.nzmax = matrix.nonZeros();
  view.p = const_cast<std::int64_t*>(matrix.outerIndexPtr());
  view.i = const_cast<std::int64_t*>(matrix.innerIndexPtr());
  view.x = const_cast<double*>(matrix.valuePtr());
  view.stype = -1;
  view.itype = CHOLMOD_LONG;
  view.xtype = CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  view.sorted = view.packed = 1;
  return view;
}

cholmod_dense column(const Vector& vector) {
  cholmod_dense view{};
  view.nrow = view.nzmax = view.d = vector.size();
  view.ncol = 1;
  view.x = const_cast<double*>(vector.data());
  view.xtype = CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  return view;
}

class Cholesky final : public Factorization {
 public:
  Cholesky() {
    cholmod_l_start(&common_);
    common_.print = 0;
    common_.supernodal = CHOLMOD_SUPERNODAL;  // the simplicial form accepts indefinite matrices
    common_.quick_return_if_not_posdef = 1;
    common_.nmethods = 1;
    common_.method[0].ordering = CHOLMOD_METIS;
  }

  ~Cholesky() override {
    cholmod_l_free_factor(&factor_, &common_);
    cholmod_l_finish(&common_);
  }

  double analyze(const SparseMatrix& matrix) {
    cholmod_sparse view = lower_triangle(matrix);
    factor_ = cholmod_l_analyze(&view, &common_);
    if (factor_ == nullptr) throw std::bad_alloc();
    return static_cast<double>(factor_->xsize);
  }

  bool factorize(const SparseMatrix& matrix) override {
    if (factor_ == nullptr) analyze(matrix);
    cholmod_sparse view = lower_triangle(matrix);
    // CHOLMOD starts four threads for its small loops, however few cores there are.
    const int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0);
    cholmod_l_factorize(&view, factor_, &common_);
    omp_set_max_active_levels(levels);
    if (common_.status < CHOLMOD_OK) throw std::bad_alloc();
    return common_.status != CHOLMOD_NOT_POSDEF;
  }

  Vector solve(const Vector& right_side) override {
    cholmod_dense view = column(right_side);
    cholmod_dense* solved = cholmod_l_solve(CHOLMOD_A, factor_, &view, &common_);
    if (solved == nullptr) throw std::bad_alloc();
    Vector solution = Eigen::Map<Vector>(static_cast<double*>(solved->x), right_side.size());
    cholmod_l_free_dense(&solved, &common_);
    return solution;
  }

  [[nodiscard]] Work work() const override {
    return {common_.fl, 2 * static_cast<double>(factor_->xsize), 150};
  }

 private:
  cholmod_common common_{};
  cholmod_factor* factor_ = nullptr;
};

}  // namespace

std::unique_ptr<Factorization> make_cholesky() {
  return std::make_unique<Cholesky>();
}

double cholesky_entries(const SparseMatrix& pattern) {
  return pattern.rows() == 0 ? 0 : Cholesky().analyze(pattern);
}

}  // namespace cosserat
