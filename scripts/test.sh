#!/usr/bin/env bash
# Does all that quickstart.sh does, and then builds and runs every test.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh build test
scripts/quickstart.sh -DCOSSERAT_TESTS=ON
cmake --build build --parallel "$(nproc)"
ctest --test-dir build --parallel "$(nproc)" --output-on-failure
