"""python -m tests.second_checker PATH...: apply the second checker to files and folders."""

import argparse
import sys
from pathlib import Path

from tests.second_checker import first_fault


def certificates_in(path):
    if not path.is_dir():
        return [path]
    return sorted(file for file in path.rglob("*.json") if not file.name.startswith("theorem"))


def main(arguments=None):
    parser = argparse.ArgumentParser(
        prog="python -m tests.second_checker",
        description="Check certificates with PARI/GP, and name the first rule that each breaks.",
    )
    parser.add_argument("paths", metavar="PATH", nargs="+", type=Path, help="a file or a folder")
    files = [file for path in parser.parse_args(arguments).paths for file in certificates_in(path)]
    verified = 0
    for file in files:
        try:
            fault = first_fault(file.read_bytes())
        except OSError as error:
            fault = error.strerror
        if fault:
            print(f"{str(file)!r}: {fault}", flush=True)
        else:
            verified += 1
    print(f"{verified} of {len(files)} certificates verified")
    return 0 if files and verified == len(files) else 1


if __name__ == "__main__":
    sys.exit(main())
