#!/usr/bin/env bash
# Builds a Debian package that runs on any machine of this architecture, as build/package/cosserat_*.deb.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh build package
cmake --preset package
cmake --build build/package --target cosserat --parallel "$(nproc)"
cmake --build build/package --target package
