#!/usr/bin/env bash
# Includes point one way: model <- reference, fast <- analysis <- props <- cli, bench. The two sides are
# evidence for each other only as long as they are independent.
set -euo pipefail
cd "$(dirname "$0")/.."

status=0
forbid() {
  if grep -rnE "#include *[<\"](\.\./|(.*/)?($2)/)" "$1"; then
    echo "$1/ must not include $2" >&2
    status=1
  fi
}
forbid model 'reference|fast|analysis|props|cli|bench|tests'
forbid reference 'fast|analysis|props|cli|bench|tests'
forbid fast 'reference|analysis|props|cli|bench|tests'
forbid analysis 'props|cli|bench|tests'
forbid props 'cli|bench|tests'
forbid cli 'bench|tests'
exit $status
