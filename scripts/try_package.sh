#!/usr/bin/env bash
# Unpacks the package far from the source, and uses the program, its examples and the library from there.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/package.sh
packages=("$PWD"/build/package/cosserat_*.deb)
package=${packages[-1]}
trial=$(mktemp -d)
trap 'rm -rf "$trial"' EXIT
cp -r tests/consumer "$trial"
cd "$trial"

apt-get install --simulate "$package" >/dev/null
dpkg --extract "$package" root
program=root/usr/bin/cosserat
examples=root/usr/share/cosserat/input_examples
$program --version
$program run $examples/slope/slope.yaml | grep 'factor of safety 1\.3'
test -s slope_results/report.html
$program run $examples/boundary_layer/boundary_layer.yaml --quiet --output layer
$program check $examples/boundary_layer/boundary_layer.yaml --set "mesh={file: $trial/layer/results_0000.vtu}" | grep material_0

# With other vector instructions than the library's.
cmake -S consumer -B consumer/build -G Ninja -DCMAKE_CXX_FLAGS=-march=native -DCMAKE_PREFIX_PATH="$trial/root/usr" >/dev/null
cmake --build consumer/build
consumer/build/shear
echo "The package works."
