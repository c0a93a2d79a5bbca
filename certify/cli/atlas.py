"""`certify atlas`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from certify.cli.arguments import add_certificates
from certify.errors import InputError
from certify.proof.archive import load_folder
from certify.report.atlas.output import check_destination, write_site
from certify.report.atlas.site import Site
from certify.report.wording import plural


def add_atlas(parser: ArgumentParser) -> None:
    add_certificates(parser)
    parser.add_argument(
        "--out", type=Path, required=True, metavar="SITE", help="the folder to build the site in"
    )
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    folder, out = arguments.folder, arguments.out
    if out.resolve().is_relative_to(folder.resolve()):
        raise InputError(f"{out} is inside {folder}, where its copies would count as certificates")
    check_destination(out)
    archive = load_folder(folder)
    if not archive.certificates:
        raise InputError(f"{folder} holds no certificate: `certify generate` writes them")
    site = Site(archive)
    write_site(out, site.files())
    reflective = plural(len(site.entries), "reflective lattice")
    print(f"{reflective} and {len(site.others):,} non-reflective: open {out / 'index.html'}")
    if site.doubt:
        print(f"The site does not claim the classification: {site.doubt}.")
    return 0
