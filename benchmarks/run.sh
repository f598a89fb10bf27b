#!/usr/bin/env bash
# Builds and runs every benchmark. It takes over an hour and 13 GB of memory.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh build test benchmark
cmake --preset release -DCOSSERAT_BENCHMARKS=ON
cmake --build build --target cosserat benchmark_returns benchmark_factorizations --parallel "$(nproc)"
scripts/build_mpi.sh
export PYTHONDONTWRITEBYTECODE=1
build/benchmarks/benchmark_returns --benchmark_filter=random
build/benchmarks/benchmark_returns --benchmark_filter=matsuoka --benchmark_repetitions=15 \
  --benchmark_enable_random_interleaving --benchmark_display_aggregates_only
# The waiting policy that the program sets for itself.
GOMP_SPINCOUNT=2000 OPENBLAS_THREAD_TIMEOUT=18 build/benchmarks/benchmark_factorizations
for name in calculix footings soils water excavations hard output report growth million reading ranks; do
  "benchmarks/$name.py"
done
if [[ -n ${ASTER:-} ]]; then
  benchmarks/aster.py
else
  echo "Skipping the race against code_aster, since ASTER is not set. See benchmarks/aster.py --help."
fi
benchmarks/adaptation.py --uniform 45
