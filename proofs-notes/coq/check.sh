#!/usr/bin/env bash
# check.sh BUILD_DIR [SOURCE_DIR]
# Compiles the proofs in BUILD_DIR. Fails if one is unfinished, or if anything that they declare rests on
# more than the axioms of the real numbers listed below. SOURCE_DIR is the folder of this script by default.
set -euo pipefail

allowed='ClassicalDedekindReals.sig_forall_dec
ClassicalDedekindReals.sig_not_dec
Classical_Prop.classic
Epsilon.epsilon_statement
FunctionalExtensionality.functional_extensionality_dep'
forbidden='Admitted|Admit|admit|give_up|Abort|Axioms?|Parameters?|Conjectures?|Checking|bypass_check'
declaration='Theorem|Lemma|Corollary|Proposition|Fact|Remark|Example|Definition|Fixpoint'

fail() {
  echo "check.sh: $1" >&2
  exit 1
}
compile() { coqc -q -noglob -w -ambiguous-paths,-notation-overridden -Q . InfSup "$1"; }

[ $# -eq 1 ] || [ $# -eq 2 ] || fail "usage: check.sh BUILD_DIR [SOURCE_DIR]"
command -v coqc >/dev/null || fail "coqc is not installed; proofs-notes/coq/README.md lists the packages"
source=$(cd "${2:-$(dirname "$0")}" && pwd)
mkdir -p "$1/vo"
build=$(cd "$1/vo" && pwd)

cd "$source"
if grep -nHwE "$forbidden" ./*.v >&2; then fail "an unfinished proof or an axiom"; fi
read -ra files <<<"$(coqdep -sort -Q . InfSup ./*.v)"

# Everything after the first changed file is compiled again.
cd "$build"
previous=
: >Audit.v
for file in "${files[@]##*/}"; do
  if ! cmp -s "$source/$file" "$file" || [ ! -f "${file}o" ] || [ "$previous" -nt "${file}o" ]; then
    rm -f "${file}o"
    cp "$source/$file" .
    echo "coqc $file"
    compile "$file" || fail "$file does not compile"
  fi
  previous=${file}o
  echo "From InfSup Require ${file%.v}." >>Audit.v
done

# One term mentions every declaration, so that the shared libraries are searched only once.
{
  echo "Definition everything :="
  for file in "${files[@]##*/}"; do
    sed -nE "s/^ *($declaration) +([A-Za-z_][A-Za-z0-9_']*).*/  let _ := @InfSup.${file%.v}.\2 in/p" "$file"
  done
  echo "  tt."
  echo "Print Assumptions everything."
} >>Audit.v
compile Audit.v >assumptions.txt || fail "the list of assumptions could not be made"
grep -qxE 'Axioms:|Closed under the global context' assumptions.txt || fail "Coq listed no assumptions"

# Each assumption begins a line; its type is indented.
used=$(sed -E '/^(Axioms:|Closed under the global context)$/d; /^( |$)/d; s/ :.*//' assumptions.txt)
if grep -vxF -e "$allowed" -e '' <<<"$used" >&2; then fail "the proofs rest on the assumptions above"; fi
echo "$(grep -c '^  let' Audit.v) declarations in ${#files[@]} files are checked. Axioms used:"
echo "${used:-none}"
