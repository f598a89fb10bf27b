#!/usr/bin/env bash
# Compares runs on 1, 2 and 3 ranks of this machine with those of build/cosserat, which must be built.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh test
scripts/build_mpi.sh
cd tests
/usr/bin/python3 -B -m pytest -q -p no:cacheprovider mpi "$@"
