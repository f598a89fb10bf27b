#pragma once

namespace cosserat {
inline namespace core {

/// How the linear systems are solved, as `solver.linear` says.
enum class LinearMethod {
  automatic,   ///< `factorized` if that fits in the memory, and otherwise `two_level`
  direct,      ///< by a factorization of each matrix in double precision
  factorized,  ///< by a Krylov method, preconditioned with factors that are kept while that pays
  two_level,   ///< by a Krylov method, preconditioned on subdomains and on linear elements
};

/// As the input spells it.
constexpr const char* name_of(LinearMethod method) {
  if (method == LinearMethod::automatic) return "auto";
  if (method == LinearMethod::direct) return "direct";
  return method == LinearMethod::factorized ? "factorized" : "two_level";
}

}  // namespace core
}  // namespace cosserat
