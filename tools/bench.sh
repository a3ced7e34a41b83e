#!/usr/bin/env bash
# Installs the peers, builds the benchmarks, and reruns every figure of docs/performance.md.
# Arguments go to bench/run.py: `tools/bench.sh stokes lu` runs two jobs.
set -euo pipefail
cd "$(dirname "$0")/.."

tools/install_packages.sh program tests peers
cmake -S . -B build -DINFSUP_TESTS=ON
cmake --build build --target infsup benchmarks --parallel "$(getconf _NPROCESSORS_ONLN)"
bench/run.py "$@"
