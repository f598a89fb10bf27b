#pragma once

namespace cosserat {

/// Lends OpenMP's cores to the BLAS for its own lifetime, if a factorization of so many flops has
/// use for them. At all other times the BLAS has one thread, so the two never compete.
class BlasThreads {
 public:
  explicit BlasThreads(double flops);
  BlasThreads(const BlasThreads&) = delete;
  BlasThreads& operator=(const BlasThreads&) = delete;
  ~BlasThreads() { withdraw(); }

  static void withdraw();
};

}  // namespace cosserat
