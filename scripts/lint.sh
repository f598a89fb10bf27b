#!/usr/bin/env bash
# Checks the format, lint and types of all the code.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh build mpi test lint

find include src tests benchmarks -name '*.[ch]pp' -print0 | xargs -0 clang-format --dry-run --Werror
shellcheck scripts/*.sh benchmarks/*.sh .ci/run
/usr/bin/python3 -m flake8
/usr/bin/python3 -m mypy --strict --ignore-missing-imports --follow-imports=skip --cache-dir=build/mypy scripts benchmarks

# A layer at a time rather than a file at a time, since most of the work is in Eigen's headers.
cmake --preset lint >/dev/null
sed -n 's/^ *"file": "\([^"]*\)".*/\1/p' build/lint/compile_commands.json |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy --quiet -p build/lint
clang-tidy --quiet src/*/serial/*.cpp -- -std=c++20 -Iinclude -Isrc -isystem /usr/include/eigen3
echo "Format, lint and types are clean."
