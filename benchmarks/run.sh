#!/usr/bin/env bash
# Builds and runs every benchmark. It takes about half an hour and 8 GB of memory.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh build test benchmark
cmake --preset release -DCOSSERAT_BENCHMARKS=ON
cmake --build build --target cosserat benchmark_returns benchmark_factorizations --parallel "$(nproc)"
scripts/build_mpi.sh
export PYTHONDONTWRITEBYTECODE=1
build/benchmarks/benchmark_returns
# The waiting policy that the program sets for itself.
GOMP_SPINCOUNT=2000 OPENBLAS_THREAD_TIMEOUT=18 build/benchmarks/benchmark_factorizations
for name in calculix footings output growth reading ranks; do
  "benchmarks/$name.py"
done
