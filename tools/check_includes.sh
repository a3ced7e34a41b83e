#!/usr/bin/env bash
# Includes point one way: model <- reference, fast <- props <- cli. The two sides are evidence for each
# other only as long as they are independent.
set -euo pipefail
cd "$(dirname "$0")/.."

status=0
forbid() {
  if grep -rnE "#include *[<\"](\.\./|(.*/)?($2)/)" "$1"; then
    echo "$1/ must not include $2" >&2
    status=1
  fi
}
forbid model 'reference|fast|props|cli|tests'
forbid reference 'fast|props|cli|tests'
forbid fast 'reference|props|cli|tests'
forbid props 'cli|tests'
exit $status
