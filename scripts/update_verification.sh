#!/usr/bin/env bash
# Runs the verification tests and the examples, and rewrites the table and figures of docs/verification.md.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install_dependencies.sh build test pictures
cmake --preset release
cmake --build build --target cosserat --parallel "$(nproc)"

ledger=$(mktemp -d)
trap 'rm -r "$ledger"' EXIT
(cd tests && COSSERAT_LEDGER=$ledger /usr/bin/python3 -B -m pytest -q -p no:cacheprovider verification regression)
/usr/bin/python3 scripts/write_verification.py "$ledger"
