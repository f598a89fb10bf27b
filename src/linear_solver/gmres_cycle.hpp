#pragma once

#include "linear_solver/gmres.hpp"

namespace cosserat::linear_solver {

/// One cycle of restarted flexible GMRES, preconditioned on the right, from zero. It ends at a
/// residual of the norm `target` or after `length` iterations, and gives the best solution so far
/// in either case.
///
/// The ranks call it together, with whole vectors. A long cycle's vectors are as large as the
/// matrix, so each rank keeps only a slice of them, and half of them in single precision.
KrylovResult run_gmres_cycle(const LinearMap& multiply, const LinearMap& precondition,
                             const Vector& right_side, double target, int length);

/// What a cycle takes on this rank.
double gmres_cycle_bytes(std::int64_t equations, int length);

}  // namespace cosserat::linear_solver
