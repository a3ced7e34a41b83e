#!/usr/bin/env bash
# Uses infsup as someone without the checkout would.
# usage: run.sh prefix|package|fetch BUILD_FOLDER [CMAKE_OPTION...]
set -euo pipefail
way=$1 build=$2
shift 2
source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# On the first mesh |grad u| is 1/6, and in the limit 0.18747.
check_consumer() {
  cmake -B consumer "$@" >/dev/null
  cmake --build consumer --parallel 2 >/dev/null
  consumer/lemma
  consumer/poisson | tee answer
  grep -q 'last level.* 0\.187[45]$' answer
  grep -q 'level 0.* 1\.6\{27\}' answer
  # The continuity constant of -u'' + 20 u' is at most sqrt(1 + (10/pi)^2) = 3.336, and 2.693 on the first mesh.
  consumer/new_problem | tee answer
  grep -q 'inf-sup 1\.000, continuity 3\.[0-3]' answer
}

if [ "$way" = fetch ]; then
  git clone --quiet "$source" clone
  off=()
  for package in Catch2 rapidcheck CLI11 nlohmann_json benchmark; do
    off+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
  done
  check_consumer -S clone/examples/library -DINFSUP_GIT="file://$work/clone" --no-warn-unused-cli "${off[@]}" "$@"
  exit
fi

if [ "$way" = package ]; then
  cpack --config "$build/CPackConfig.cmake" -B package >/dev/null
  dpkg-deb --field package/infsup_*.deb Depends | grep libmpfr
  dpkg-deb --extract package/infsup_*.deb .
else
  cmake --install "$build" --prefix elsewhere >/dev/null
  mv elsewhere usr
fi

usr/bin/infsup explain lemma-9 >explained
grep -q 'Lemma 9' explained
usr/bin/infsup solve usr/share/infsup/examples/step/problem.toml --max-levels 3

# Each side's paper.hpp compiles alone, and has a function for every result of the index.
for side in reference fast; do
  {
    echo "#include <$side/paper.hpp>"
    grep -oP '^\| \[\K[a-z0-9-]+' usr/share/infsup/proofs-notes/README.md |
      sed "s/schatten-norms/hoelder/; s/hilbert-matrix/hilbert_growth/; s/^halving/factors_by_halving/
           s/sharp-exponent/factors_sharp/; y/-/_/; s/.*/using infsup::$side::&;/"
  } >results.cpp
  grep -q lemma_27 results.cpp
  "${CXX:-c++}" -std=c++20 -fsyntax-only -Iusr/include/infsup -isystem /usr/include/eigen3 results.cpp
done

# No internal header is installed, and no public one needs any.
[ -z "$(find usr/include/infsup -mindepth 2 -type d ! -name kinds)" ]
grep -rhoP '#include "\K[^"]+' usr/include/infsup | while read -r header; do
  [ -f "usr/include/infsup/$header" ] || { echo "$header is not installed" && exit 1; }
done
check_consumer -S usr/share/infsup/examples/library -DCMAKE_PREFIX_PATH="$work/usr" \
  -DCMAKE_DISABLE_FIND_PACKAGE_rapidcheck=ON "$@"

# A user's true conjecture passes. The false one fails Catch2, with a counterexample of the least order.
cmake -S usr/share/infsup/examples/conjecture -B conjecture -DCMAKE_PREFIX_PATH="$work/usr" "$@" >/dev/null
cmake --build conjecture >/dev/null
export RC_PARAMS=seed=1
conjecture/conjecture 'constant*' | grep 'All tests passed'
conjecture/conjecture 'logarithm*' >answer && exit 1
cat answer
grep -q 'block sizes = (1, 1)$' answer
