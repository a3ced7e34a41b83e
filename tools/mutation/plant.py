#!/usr/bin/env python3
"""Plants the faults of faults.toml, and says which of them the tests notice.

All faults go into one copy of the sources, each behind a switch that INFSUP_FAULT turns on. So one build
serves them all. Needs the packages of tools/test.sh.
"""
import argparse
import functools
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SWITCH = """#pragma once
#include <cstdlib>
inline const int infsup_fault = std::getenv("INFSUP_FAULT") ? std::atoi(std::getenv("INFSUP_FAULT")) : 0;
"""


def planted_sources(faults: list[dict[str, Any]]) -> dict[str, str]:
    places: dict[str, list[tuple[int, int, str]]] = {}
    for number, fault in enumerate(faults, 1):
        for file, marked, wrong in fault["edits"]:
            before, right, after = re.split(r"\[\[|\]\](?!\])", marked)
            text = (ROOT / file).read_text()
            if text.count(before + right + after) != 1:
                sys.exit(f"faults.toml, {fault['name']}: {file} must hold `{before + right + after}` once")
            start = text.index(before + right + after) + len(before)
            switch = f"(infsup_fault == {number} ? ({wrong.replace('@', f'({right})')}) : ({right}))"
            places.setdefault(file, []).append((start, start + len(right), switch))
    sources = {"fault_switch.hpp": SWITCH}
    for file, edits in places.items():
        text = (ROOT / file).read_text()
        for start, end, switch in sorted(edits, reverse=True):
            text = text[:start] + switch + text[end:]
        sources[file] = '#include "fault_switch.hpp"\n' + text
    return sources


def copy_sources(folder: Path, planted: dict[str, str]) -> None:
    """Leaves equal files alone, so that a second run compiles only what has changed."""
    files = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    for file in {*files, *planted}:
        content = planted[file].encode() if file in planted else (ROOT / file).read_bytes()
        copy = folder / file
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            copy.chmod((ROOT / file).stat().st_mode if file in files else 0o644)


@functools.cache
def passes(build: Path, suite: str, fault: int) -> bool:
    """A suite is a test of CTest, `all` for all but the proofs, or `check NAME` with its false variants."""
    ctest = ["ctest", "--no-tests=error", "--stop-on-failure"]
    if suite.startswith("check "):
        commands = [f"./infsup {suite} {flag}".split() for flag in ("", "--false-variants")]
    else:
        commands = [[*ctest, "-E", "proofs|install"] if suite == "all" else [*ctest, "-R", f"^{suite}$"]]
    environment = os.environ | {"INFSUP_FAULT": str(fault)}
    return all(subprocess.run(command, cwd=build, env=environment, capture_output=True).returncode == 0
               for command in commands)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="of a fault; by default all")
    parser.add_argument("--folder", type=Path, default=ROOT / "build-mutation", help="for the copy")
    parser.add_argument("--all-suites", action="store_true", help="try every test on a fault that survives")
    options = parser.parse_args()
    faults = tomllib.loads((ROOT / "tools/mutation/faults.toml").read_text())["fault"]
    if unknown := set(options.names) - {fault["name"] for fault in faults}:
        parser.error(f"no such fault: {', '.join(sorted(unknown))}")

    build = options.folder / "build"
    copy_sources(options.folder, planted_sources(faults))
    subprocess.run(["cmake", "-S", options.folder, "-B", build, "-DINFSUP_TESTS=ON"], check=True)
    subprocess.run(["cmake", "--build", build, "--parallel", str(os.cpu_count())], check=True)

    noticed = survived = 0
    for number, fault in enumerate(faults, 1):
        if options.names and fault["name"] not in options.names:
            continue
        suites = fault["suites"] + ["all"] * options.all_suites
        failing = next((suite for suite in suites if not passes(build, suite, number)), None)
        if failing and not passes(build, failing, 0):
            sys.exit(f"`{failing}` fails without any fault")
        print(f"{fault['name']}: " + (f"noticed by {failing}" if failing else "SURVIVES"), flush=True)
        noticed += bool(failing)
        survived += not failing
    print(f"{noticed} of {noticed + survived} faults are noticed")
    return int(survived > 0)


if __name__ == "__main__":
    sys.exit(main())
