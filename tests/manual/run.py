"""Runs the manual, as a reader with a checkout would.

usage: run.py PROGRAM pages PAGE.md...    the pages' commands and snippets, each page in a fresh folder
       run.py PROGRAM references          links, flags and quoted sources of all pages

A `sh` block is run, and must succeed. In a `text` block, `$ cat FILE` gives a file, and any other `$ COMMAND`
is followed by lines of its output, in which ... stands for anything. A block that opens with a comment such
as `# flow.toml` is that file; a problem file is also solved. library.md quotes its code from an example.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted((ROOT / "docs").glob("*.md"))


def shell(script: str, folder: Path = ROOT) -> subprocess.CompletedProcess[str]:
    return subprocess.run(["bash", "-ec", script], cwd=folder, text=True, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def must_succeed(script: str, folder: Path) -> Iterator[str]:
    done = shell(script, folder)
    if done.returncode != 0:
        yield f"exit status {done.returncode} from\n{script}\n{done.stdout[-1000:]}"


def blocks(page: Path) -> list[tuple[str, str]]:
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(), re.M | re.S)


def run_session(text: str, folder: Path) -> Iterator[str]:
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
        if command.startswith("cat ") and not (folder / command[4:]).exists():
            (folder / command[4:]).write_text(shown)
            continue
        output = shell(command, folder).stdout
        for line in shown.splitlines():
            pattern = ".*".join(re.escape(part) for part in " ".join(line.split()).split("..."))
            if line and not any(re.fullmatch(pattern, " ".join(got.split())) for got in output.splitlines()):
                yield f"`{command}` does not print\n{line}\nbut\n{output[:1500]}"


def run_page(page: Path, folder: Path) -> Iterator[str]:
    for language, text in blocks(page):
        if file := re.match(r"(?:#|//) ([\w-]+\.\w+)\n", text):
            (folder / file[1]).write_text(text)
            if language == "toml":
                yield from must_succeed(f"infsup solve {file[1]} --max-levels 1", folder)
        elif language == "sh":
            yield from must_succeed(text, folder)
        elif language == "text":
            yield from run_session(text, folder)


def run_in_fresh_folder(program: Path, page: Path) -> list[str]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(ROOT / "examples", folder / "examples")
        for link, target in {"tests": ROOT / "tests", "build": program.parent}.items():
            (folder / link).symlink_to(target)
        return list(run_page(page, folder))


def help_texts() -> dict[str, str]:
    commands = re.findall(r"^  (\w+)  ", shell("infsup --help").stdout, re.M)
    assert "solve" in commands
    return {command: shell(f"infsup {command} --help").stdout for command in commands}


def broken_links(page: Path) -> Iterator[str]:
    prose = re.sub(r"^```.*?^```$", "", page.read_text(), flags=re.M | re.S)
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / name if name else page
        if not target.exists():
            yield f"{page.name} links to {name}, which does not exist"
        elif anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text().lower(), re.M)
            if anchor not in [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]:
                yield f"{page.name} links to {name}#{anchor}, which is no heading"


def check_references() -> Iterator[str]:
    helps = help_texts()
    manual = "".join(page.read_text() for page in PAGES)
    for command, text in helps.items():
        if f"\n  infsup {command}" not in text.partition("Example:")[2]:
            yield f"`infsup {command} --help` has no example"
        for flag in re.findall(r"^  (--[\w-]+)", text, re.M):
            if flag not in manual:
                yield f"no page mentions {flag} of {command}"
    for command, words in re.findall(r"infsup (\w+)([^`\n|]*)", manual + "".join(helps.values())):
        for flag in re.findall(r" (--[\w-]+)", words):
            if command in helps and flag not in helps[command]:
                yield f"the manual gives {command} the flag {flag}, which it does not have"
    for page in PAGES:
        yield from broken_links(page)
    example = " ".join("".join(file.read_text() for file in (ROOT / "examples/library").glob("*.*")).split())
    for language, text in blocks(ROOT / "docs/library.md"):
        if language in ("cpp", "cmake") and " ".join(text.split()) not in example:
            yield f"library.md quotes what examples/library does not hold:\n{text}"


def main() -> int:
    program, job = Path(sys.argv[1]).resolve(), sys.argv[2]
    os.environ["PATH"] = f"{program.parent}:{os.environ['PATH']}"
    faults: list[str] = []
    if job == "references":
        faults += check_references()
    else:
        for name in sys.argv[3:]:
            faults += run_in_fresh_folder(program, ROOT / "docs" / name)
    print("\n".join(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
