#!/usr/bin/env bash
# clang-format and clang-tidy on the given folders, or on all code. Needs a configured build/.
# With no folder it also checks the direction of the includes, and the Python and shell scripts.
set -euo pipefail
cd "$(dirname "$0")/.."

sources() { find "$@" \( -name '*.cpp' -o -name '*.hpp' \) | sort; }

folders=("$@")
if [ $# -eq 0 ]; then
  folders=(model reference fast analysis props cli bench tests examples)
  tools/check_includes.sh
  flake8 --max-line-length 110 "${folders[@]}" tools
  find bench examples tools -name '*.py' \
    -exec mypy --strict --ignore-missing-imports --cache-dir build/mypy {} +
  find .ci/run tools tests examples proofs-notes \( -name run -o -name '*.sh' \) -exec shellcheck {} +
fi

sources "${folders[@]}" | xargs clang-format --dry-run --Werror
# In some folders the formatter keeps the author's line breaks, and so has no limit of its own.
sources "${folders[@]}" | xargs awk 'FILENAME ~ /^(reference|analysis|props)\// && length > 115 {
  print FILENAME ":" FNR ": over 115 columns"; long = 1 } END { exit long }'

# clang-tidy spends most of its time in Eigen and Boost, so each folder goes through it as one file.
rm -rf build/lint
mkdir -p build/lint
for file in $(sources "${folders[@]}"); do
  unit=$(dirname "$file")
  case $unit in examples* | bench | tests/*/*) unit=$file ;; esac # each of these is a program
  [[ $file == *.hpp ]] || echo "#include \"$file\"" >>"build/lint/${unit//\//_}.cpp"
done
find build/lint -name '*.cpp' -print0 | xargs -0 -P "${JOBS:-1}" -I{} \
  clang-tidy --quiet --config-file=.clang-tidy {} -- -std=c++20 -fopenmp -I. -isystem /usr/include/eigen3 \
  -isystem /usr/include/suitesparse -DINFSUP_SOURCE_DIR='""' -DINFSUP_PROGRAM='""' -DINFSUP_VERSION='""' 2>&1 |
  { grep -v 'warnings\? generated' || true; }
