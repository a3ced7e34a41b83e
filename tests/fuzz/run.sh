#!/usr/bin/env bash
# Fuzzes the parsers of model/ with libFuzzer, under the address and undefined-behaviour sanitizers. Needs
# clang, gmsh and a built program. The corpora and any failing input stay in build-fuzz/.
# usage: [OPTIMIZE=0] run.sh [SECONDS_EACH [PARSER...]]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
seconds=${1:-180}
parsers=("${@:2}")
[ ${#parsers[@]} -gt 0 ] || parsers=(mesh problem expression matrix history checkpoint)
mkdir -p "$root"/build-fuzz/{mesh,problem,expression,matrix,history,checkpoint}
cd "$root/build-fuzz"

if [ ! -e parsers ] || [ -n "$(find "$root/model" "$root/tests/fuzz/targets" -newer parsers)" ]; then
  find "$root/model" "$root/tests/fuzz/targets" -name '*.cpp' -printf '#include "%p"\n' | sort >parsers.cpp
  clang++ -std=c++20 "-O${OPTIMIZE:-1}" -gline-tables-only -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
    -D_GLIBCXX_ASSERTIONS -DTOML_HEADER_ONLY=0 -DTOML_SHARED_LIB=1 -I"$root" parsers.cpp -lfmt -ltomlplusplus \
    -o parsers
fi

if [ ! -e mesh.msh ]; then
  echo 'Point(1) = {0, 0, 0, 9}; Extrude {1, 0, 0} {Point{1};} Extrude {0, 1, 0} {Curve{1};}
    Physical Curve("inlet") = {1}; Physical Curve("outlet") = {2}; Physical Curve("outer") = {1:4};
    Physical Surface(1) = {5}; Mesh.MeshSizeMin = 9;' >square.geo
  echo 'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1}; Mesh.MeshSizeMin = 9;' >cube.geo
  for format in msh22 msh41; do
    gmsh -v 0 -2 square.geo -format $format -save_parametric -o mesh/square-$format.msh
    gmsh -v 0 -2 square.geo -format $format -bin -order 2 -o mesh/binary-$format.msh
    gmsh -v 0 -3 cube.geo -format $format -o mesh/cube-$format.msh
  done
  gmsh -v 0 -2 square.geo -part 2 -o mesh/parts.msh
  gmsh -v 0 -2 square.geo -o mesh.msh
  for case in "$root"/tests/cases/*/problem.toml; do cp "$case" "problem/$(basename "$(dirname "$case")")"; done
  grep -hoP '= "\K[^"]*[-+*(][^"]*' problem/* | split -l 1 - expression/seed
  cp "$root"/tests/cases/hierarchy-convection/[afgp]1.mtx "$root/tests/cases/lu-scalar/matrix.csv" matrix
  printf "\x93NUMPY\1\0\x39\0{'descr': '<i2', 'fortran_order': False, 'shape': (1,2)}\n\1\0\2\0" >matrix/seed.npy
  "$root/build/infsup" solve "$root/examples/step/problem.toml" --max-levels 3 --out run >/dev/null
  cp run/checkpoint.bin checkpoint
  cp run/history.csv "$root"/tests/tables/histories/* history
  cp "$root"/tests/tables/matrices/* matrix
  printf 'A title\r\n"dofs";Estimator\r\n1.000;0,5\r\n\r\n4000;2,5D-1\r\n' >history/spreadsheet.csv
fi

for parser in "${parsers[@]}"; do
  PARSER=$parser ./parsers "$parser" -max_total_time="$seconds" -timeout=10 -malloc_limit_mb=256 \
    -artifact_prefix="$parser-" >"$parser.log" 2>&1 || { tail -n 40 "$parser.log" && exit 1; }
  echo "$parser: $(tail -n 1 "$parser.log")"
done
