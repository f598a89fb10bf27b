#!/usr/bin/env bash
# Builds and runs every benchmark.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh build test benchmark
cmake --preset release -DCOSSERAT_BENCHMARKS=ON
cmake --build build --target cosserat benchmark_returns --parallel "$(nproc)"
build/benchmarks/benchmark_returns
benchmarks/footings.py
