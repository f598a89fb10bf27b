#!/usr/bin/env bash
# Installs what is missing, and builds build-mpi/cosserat. Arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh build mpi
cmake --preset mpi "$@"
cmake --build build-mpi --target cosserat --parallel "$(nproc)"
