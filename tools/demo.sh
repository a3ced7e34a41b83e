#!/usr/bin/env bash
# Installs what the program needs, builds it as build/infsup, solves a flow over a step, and validates it.
set -euo pipefail
cd "$(dirname "$0")/.."

tools/install_packages.sh program
cmake -S . -B build
cmake --build build --target infsup --parallel "$(getconf _NPROCESSORS_ONLN)"
build/infsup solve examples/step/problem.toml --out build/step
build/infsup validate examples/step/problem.toml
