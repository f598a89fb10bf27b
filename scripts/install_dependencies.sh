#!/usr/bin/env bash
# Installs the missing Debian packages for the given purposes, which are the cases below.
set -euo pipefail

packages=()
for purpose in "$@"; do
  case $purpose in
    build)
      packages+=(g++ cmake ninja-build gmsh libeigen3-dev libsuitesparse-dev libopenblas-dev
        libyaml-cpp-dev libmuparser-dev nlohmann-json3-dev libcli11-dev libfmt-dev zlib1g-dev libvtk9-dev
        libpugixml-dev libnanoflann-dev esbuild libjs-three libjs-chart.js) ;;
    mpi)
      packages+=(petsc-dev libmumps-dev libmetis-dev openmpi-bin pkg-config) ;;
    package)
      packages+=(dpkg-dev file python3-numpy python3-scipy) ;;
    test)
      packages+=(libgtest-dev libgmock-dev python3-pytest python3-numpy python3-scipy python3-sympy python3-yaml
        python3-vtk9 python3-jsonschema python3-selenium chromium chromium-driver strace
        git python3-setuptools python3-wheel python3-build python3-pip python3-venv) ;;
    sanitize)
      packages+=(clang libclang-rt-dev libomp-dev) ;;
    cache)
      packages+=(ccache) ;;
    lint)
      packages+=(clang-format clang-tidy libomp-dev libbenchmark-dev shellcheck flake8 mypy eslint node-typescript) ;;
    benchmark)
      packages+=(libbenchmark-dev calculix-ccx) ;;
    pictures)
      packages+=(python3-matplotlib python3-vtk9 xvfb xauth libgl1-mesa-dri) ;;
    *)
      echo "unknown purpose '$purpose'; choose from build, mpi, package, test, sanitize, cache, lint, benchmark and pictures" >&2
      exit 2 ;;
  esac
done

if ! command -v apt-get >/dev/null; then
  echo "This is not Debian. Continuing, provided that you have the equivalents of: ${packages[*]}" >&2
  exit 0
fi

missing=()
for package in "${packages[@]}"; do
  status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
  [[ $status == installed ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${missing[@]}"
