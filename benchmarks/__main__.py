"""`python -m benchmarks [SECTION...]` prints its measurements as Markdown tables."""

import argparse

from benchmarks.batch import batch
from benchmarks.growth import growth
from benchmarks.methods import methods
from benchmarks.stages import stages, startup

SECTIONS = {each.__name__: each for each in (stages, startup, methods, growth, batch)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "sections",
        nargs="*",
        metavar="SECTION",
        help=f"of {', '.join(SECTIONS)} (default: all but batch)",
    )
    chosen = parser.parse_args().sections or [name for name in SECTIONS if name != "batch"]
    if unknown := set(chosen) - set(SECTIONS):
        parser.error(f"no section {', '.join(sorted(unknown))}")
    for name in chosen:
        SECTIONS[name]()
