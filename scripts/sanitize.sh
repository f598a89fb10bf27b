#!/usr/bin/env bash
# Runs the unit tests under the address and undefined-behaviour sanitizers, and then fuzzes the
# mesh readers with a given number of inputs.
set -euo pipefail
cd "$(dirname "$0")/.."
inputs=${1:-20000}

scripts/install_dependencies.sh build test sanitize
cmake --preset sanitize >/dev/null
cmake --build build/sanitize --target unit_tests fuzz_meshes --parallel "$(nproc)"
OMP_NUM_THREADS=2 ctest --test-dir build/sanitize --tests-regex '^unit\.' --parallel "$(nproc)" --output-on-failure

corpus=build/sanitize/corpus
mkdir -p "$corpus"
cp tests/data/meshes/*.inp "$corpus"
for format in msh22 msh41; do
  for dimension in 2 3; do
    for binary in 0 1; do
      gmsh tests/fuzz/seed.geo "-$dimension" -order $((4 - dimension)) -format "$format" -v 0 \
        -setnumber solid $((dimension - 2)) -setnumber Mesh.Binary "$binary" -o "$corpus/$format-$dimension-$binary.msh"
    done
  done
done
cd build/sanitize
tests/fuzz_meshes corpus -seed=1 -runs="$inputs" -timeout=20 -malloc_limit_mb=500 -verbosity=0 -print_funcs=0 2>&1 |
  sed '/# Uses: /d'
echo "The sanitizers found nothing."
