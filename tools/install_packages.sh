#!/usr/bin/env bash
# Installs the Debian packages of the named groups (program, tests, lint, peers) that are missing.
# On another system it only names them; CMake then says which libraries it cannot find.
set -euo pipefail

declare -A groups=(
  [program]="g++ make cmake libboost-dev libgmp-dev libmpfr-dev libeigen3-dev libopenblas-dev liblapacke-dev
    libsuitesparse-dev libfmt-dev libtomlplusplus-dev libcli11-dev librapidcheck-dev zlib1g-dev"
  [tests]="catch2 nlohmann-json3-dev libbenchmark-dev git file gmsh python3-meshio python3-scipy coq
    libcoq-mathcomp-algebra libcoq-mathcomp-analysis libcoq-mathcomp-zify"
  [lint]="clang-format clang-tidy libomp-dev flake8 mypy shellcheck"
  [peers]="python3-dolfinx python3-scipy python3-meshio"
)

wanted=()
for group in "$@"; do
  read -r -d '' -a packages <<<"${groups[$group]:?is no group of packages}" || true
  wanted+=("${packages[@]}")
done

if ! grep -qs '^ID=debian' /etc/os-release; then
  echo "This is not Debian, so nothing is installed. infsup needs what these Debian packages hold:" >&2
  echo "  ${wanted[*]}" >&2
  command -v cmake >/dev/null || { echo "Missing: cmake" >&2 && exit 2; }
  exit 0
fi

missing=()
for package in "${wanted[@]}"; do
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

as_root=()
if [ "$(id -u)" -ne 0 ]; then
  command -v sudo >/dev/null || { echo "As root, run: apt-get install ${missing[*]}" >&2 && exit 2; }
  as_root=(sudo)
fi
echo "Installing ${missing[*]}" >&2
"${as_root[@]}" apt-get update
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
