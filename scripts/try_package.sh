#!/usr/bin/env bash
# Unpacks a package far from the source, and uses the program, its examples, the Python package and the library from there.
# Without an argument it packs what is in `build`, which differs from package.sh's only in its compiler flags.
set -euo pipefail
package=${1:+$(realpath "$1")}
cd "$(dirname "$0")/.."

if [[ -z $package ]]; then
  scripts/install_dependencies.sh build package
  cmake --build build --target package --parallel "$(nproc)"
  packages=("$PWD"/build/cosserat_*.deb)
  package=${packages[-1]}
fi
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

# Python finds the package and the program where it would after an installation, but under this root.
site=/usr/lib/python3/dist-packages
installed_python() {
  env -u COSSERAT PATH="$trial/root/usr/bin:$PATH" PYTHONPATH="$trial/root$site" /usr/bin/python3 "$@"
}
/usr/bin/python3 -I -c "import sys; sys.exit('$site' not in sys.path)"
test "$(installed_python -c 'import cosserat; print(cosserat.__path__[0])')" = "$trial/root$site/cosserat"
test -f "root$site/cosserat/py.typed"
installed_python root/usr/share/cosserat/python_examples/fit_triaxial.py | grep -E 'friction angle = (33\.9|34\.0)'
installed_python root/usr/share/cosserat/python_examples/failure_probability.py | grep 'probability of failure = 0\.1'

for flags in "" -march=native; do # one of them is not the library's
  cmake -S consumer -B consumer/build -G Ninja -DCMAKE_CXX_FLAGS="$flags" -DCMAKE_PREFIX_PATH="$trial/root/usr" >/dev/null
  cmake --build consumer/build
  consumer/build/shear
  consumer/build/released_interface
done
echo "The package works."
