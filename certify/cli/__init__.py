"""The `certify` command. A subcommand's module is loaded only when that subcommand runs."""

import sys
from collections.abc import Sequence
from contextlib import suppress

from certify.cli.guarding import guarded_output
from certify.cli.parsing import parse
from certify.cli.terminal import discard, escape, prepare_streams
from certify.errors import InputError, Undecided
from certify.jobs.deaths import WorkersDied

BAD_INPUT, OWN_FAILURE, UNDECIDED, INTERRUPTED = 2, 3, 4, 130


def main(argv: Sequence[str] | None = None) -> int:
    prepare_streams()
    arguments = parse(sys.argv[1:] if argv is None else argv)
    try:
        with guarded_output(arguments):
            code: int = arguments.run(arguments)
        sys.stdout.flush()
        return code
    except BrokenPipeError:  # as in `certify table | head`
        discard(sys.stdout)
        return 0
    except InputError as error:
        return _fail(str(error), BAD_INPUT)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}", BAD_INPUT)
    except Undecided as error:
        return _fail(str(error), UNDECIDED)
    except WorkersDied as error:
        return _fail(str(error), OWN_FAILURE)
    except KeyboardInterrupt:
        return _fail("interrupted", INTERRUPTED)
    except Exception as error:
        return _fail(f"failed, through no fault of the input: {error!r}", OWN_FAILURE)


def _fail(message: str, code: int) -> int:
    with suppress(OSError):
        print("certify:", "\n".join(map(escape, message.split("\n"))), file=sys.stderr)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # Python would try again as it exits, and change the code to 120.
            discard(stream)
    return code
