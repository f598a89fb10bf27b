#!/usr/bin/env bash
# Checks the format, lint and types of all the code.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh build mpi test lint

find include src tests benchmarks -name '*.[ch]pp' -print0 | xargs -0 clang-format --dry-run --Werror
shellcheck scripts/*.sh benchmarks/*.sh .ci/run
/usr/bin/python3 -m flake8
/usr/bin/python3 -m mypy --strict --ignore-missing-imports --follow-imports=skip --cache-dir=/dev/null scripts benchmarks
/usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir=/dev/null python/cosserat python/examples
# Only Debian's own build of Node.js knows where Debian's modules are.
NODE_PATH=/usr/share/nodejs /usr/bin/eslint --format unix --max-warnings 0 src/report/page
/usr/bin/tsc --project src/report/page

# Most of the work is in the headers of Eigen and the standard library, so it takes several folders at a time.
read -ra flags <<<"-std=c++20 -fopenmp -Iinclude -Isrc -Itests -isystem /usr/include/eigen3 -isystem /usr/include/suitesparse \
  $(pkg-config --cflags-only-I PETSc mpi | sed 's/-I/-isystem /g') $(printf -- '-isystem %s ' /usr/include/vtk-9*) -DOMPI_SKIP_MPICXX"
for macro in COSSERAT_VERSION COSSERAT_HELPER_FOLDER COSSERAT_EXAMPLES_FOLDER TEST_DATA; do
  flags+=("-D$macro=\"unused\"")
done
rm -rf build/lint
mkdir -p build/lint
unit() {
  local name=$1
  shift
  printf "#include \"$PWD/%s\"\n" "$@" >"build/lint/$name.cpp"
}
solver=(core material cell fem elements nonlinear stepping)
mapfile -t others < <(find src -mindepth 1 -maxdepth 1 -type d -printf '%f\n' | grep -vxF "$(printf '%s\n' read_vtu "${solver[@]}")")
mapfile -t files < <(find "${others[@]/#/src/}" -name '*.cpp' -not -path '*/serial/*' | sort)
unit a_program "${files[@]}"
mapfile -t files < <(find "${others[@]/#/tests/unit/}" tests/fuzz -name '*.cpp' | sort)
unit b_program_tests "${files[@]}"
mapfile -t files < <(find "${solver[@]/#/src/}" -name '*.cpp' | sort)
unit c_solver "${files[@]}"
mapfile -t files < <(find "${solver[@]/#/tests/unit/}" -name '*.cpp' | sort)
unit d_solver_tests "${files[@]}"
unit e_serial src/*/serial/*.cpp
printf '%s\n' build/lint/*.cpp src/read_vtu/main.cpp benchmarks/*.cpp tests/consumer/*.cpp tests/mpi/*.cpp |
  xargs -d '\n' -P "$(nproc)" -I{} clang-tidy --quiet {} -- "${flags[@]}"
echo "Format, lint and types are clean."
