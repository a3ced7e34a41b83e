#!/usr/bin/env bash
# Installs what the tests need, builds everything, and runs the tests, the properties and the proofs.
# Arguments go to ctest: `-C long -L long` runs the long tests.
set -euo pipefail
cd "$(dirname "$0")/.."

jobs=$(getconf _NPROCESSORS_ONLN)
tools/install_packages.sh program tests
cmake -S . -B build -DINFSUP_TESTS=ON -DINFSUP_WERROR="${INFSUP_WERROR:-OFF}"
cmake --build build --parallel "$jobs"
ctest --test-dir build --output-on-failure --parallel "$jobs" "$@"
