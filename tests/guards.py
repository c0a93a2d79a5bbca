"""python -m tests.guards: disable each guard in turn, and show a test that then fails.

A guard is a `require(...)` or a `raise` in a package of `GUARDED`. No file is changed:
each guard is given a switch as its module is imported. The tests run once with every guard on,
which shows the tests that trip each one. Those run again, in a forked process, with it off.
Any arguments go to pytest, to choose other tests.

A test may fail only because a later rule is named instead. So for each rule of a certificate, some
forgery that it stopped must also be accepted without it, unless the manual says why none can be.
"""

import ast
import os
import re
import signal
import sys
from collections import defaultdict
from contextlib import contextmanager, suppress
from importlib.machinery import PathFinder, SourceFileLoader
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).resolve().parent.parent
GUARDED = ("check.kernel", "check.completeness", "check.claims")
# The tests that are meant to trip a guard.
SELECTION = ["tests/check", "-k", "(rejects or own_failure or limit) and not test_bad_files"]
SECONDS_FOR_A_GUARD = 60
# Without its guard a search may never end. Work is counted, so a busy machine changes nothing.
WORK_FOR_A_FORGERY = 1_000_000
PASSED, FAILED, CRASHED = range(3)


class Guard(NamedTuple):
    file: str
    line: int
    name: str

    def __str__(self):
        return f"{self.file}:{self.line} {self.name}"


def guard_at(node, path):
    """The guard that this statement is, if any."""
    if isinstance(node, ast.Raise):
        name = f"raise {ast.unparse(getattr(node.exc, 'func', node.exc))}"
    elif isinstance(node, ast.Expr) and is_require(node.value):
        name = node.value.args[1].value
    else:
        return None
    return Guard(Path(path).resolve().relative_to(ROOT).as_posix(), node.lineno, name)


def is_require(node):
    return isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] == "require"


def all_guards():
    for package in GUARDED:
        for path in sorted(ROOT.joinpath(*package.split(".")).rglob("*.py")):
            nodes = list(ast.walk(ast.parse(path.read_bytes())))
            guards = sorted(filter(None, (guard_at(node, path) for node in nodes)))
            if len(guards) != sum(is_require(n) or isinstance(n, ast.Raise) for n in nodes):
                raise SystemExit(f"{path}: a require(...) that is no statement cannot be disabled")
            yield from guards


def excused_rules():
    """Those that the manual shows to stop no forgery alone."""
    page = (ROOT / "docs" / "testing-the-checker.md").read_text(encoding="utf-8")
    (table,) = re.findall(r"^\| Never alone \|.*\n((?:\|.*\n)+)", page, re.M)
    return set(re.findall(r"`([a-z-]+)`", "".join(re.findall(r"^\|[^|]*", table, re.M))))


def in_a_fork(seconds, run):
    """The code that `run` returns, unless it hangs or crashes."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    code = CRASHED
    try:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(seconds)
        code = run()
    finally:
        os._exit(code)


class Switchboard:
    """An import hook that puts each guard under a switch, and notes the guards that trip."""

    def __init__(self):
        self.disabled = None
        self.tripped = set()
        self.forgeries = defaultdict(list)  # the certificates that each rule has stopped

    def recording(self, prove):
        def recorded(certificate, meter):
            try:
                return prove(certificate, meter)
            except sys.modules["check.kernel.rules"].Rejected as rejection:
                self.forgeries[rejection.rule].append(certificate)
                raise

        return recorded

    @contextmanager
    def switch(self, *guard):
        try:
            yield guard != self.disabled
        except Exception:
            self.tripped.add(guard)
            raise

    def find_spec(self, name, path, target=None):
        spec = PathFinder.find_spec(name, path) if name.startswith(GUARDED) else None
        if spec:
            spec.loader = SwitchingLoader(name, spec.origin, self)
        return spec


class SwitchingLoader(SourceFileLoader, ast.NodeTransformer):
    def __init__(self, name, path, board):
        super().__init__(name, path)
        self._board = board

    def visit(self, node):
        guard = guard_at(node, self.path)
        if guard is None:
            return self.generic_visit(node)
        (wrapper,) = ast.parse(f"with _switch{tuple(guard)} as _on:\n if _on: pass").body
        for part in ast.walk(wrapper):
            ast.copy_location(part, node)
        wrapper.body[0].body = [node]
        return wrapper

    def exec_module(self, module):
        # Compiled here, so that no changed code is cached on disk.
        tree = self.visit(ast.parse(self.get_data(self.path)))
        module._switch = self._board.switch
        exec(compile(tree, self.path, "exec"), vars(module))
        if module.__name__ == "check.kernel.verdict":
            module.prove = self._board.recording(module.prove)


class Trials:
    """A pytest plugin that runs the tests with every guard on, and then without each."""

    def __init__(self, board, guards):
        self.board, self.guards = board, guards
        self.witnesses, self.alone = {}, {}

    def pytest_runtestloop(self, session):
        if session.testsfailed:  # in collection
            return True
        tripping = defaultdict(list)
        for item in session.items:
            self.board.tripped.clear()
            item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
            for guard in self.board.tripped:
                tripping[guard].append(item)
        if not session.testsfailed:
            for guard in self.guards:
                needing = (item.nodeid for item in tripping[guard] if self.needs(guard, item))
                self.witnesses[guard] = next(needing, None)
                if guard.file.startswith("check/kernel") and not guard.name.startswith("raise"):
                    self.alone[guard.name] = self.alone.get(guard.name) or self.stops_alone(guard)
        return True

    def needs(self, guard, item):
        """The control shows that it is not the second run as such that makes the test fail."""
        return self.rerun(item, guard) == FAILED and self.rerun(item, None) == PASSED

    def rerun(self, item, disabled):
        """A test that hangs or crashes is neither PASSED nor FAILED."""

        def run():
            self.board.disabled = disabled
            item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
            return FAILED if item.session.testsfailed else PASSED

        return in_a_fork(SECONDS_FOR_A_GUARD, run)

    def stops_alone(self, guard):
        """Whether the kernel without this guard accepts a certificate that it has stopped."""
        from check.files.limits import Limits
        from check.kernel.rules import Meter
        from check.kernel.verdict import prove

        def run():
            self.board.disabled = guard
            for certificate in list(self.board.forgeries[guard.name]):
                signal.alarm(SECONDS_FOR_A_GUARD)
                with suppress(Exception):
                    prove(certificate, Meter(Limits().length, WORK_FOR_A_FORGERY))
                    return PASSED
            return FAILED

        return in_a_fork(SECONDS_FOR_A_GUARD, run) == PASSED


def main(selection):
    os.chdir(ROOT)
    guards, board = list(all_guards()), Switchboard()
    sys.meta_path.insert(0, board)
    trials = Trials(board, guards)
    quiet = ["-p", "no:terminal", "-p", "no:cacheprovider", "-o", "addopts="]
    if pytest.main([*selection, *quiet, "--import-mode=importlib"], plugins=[trials]) != 0:
        print("The tests fail with every guard on. Run `pytest tests/check` first.")
        return 2
    for guard in guards:
        print(f"{guard}\n    {trials.witnesses[guard] or 'SURVIVED: no test fails without it'}")
    shadowed = {rule for rule, is_alone in trials.alone.items() if not is_alone}
    # An excuse that a forgery refutes is a fault too.
    unexplained = shadowed ^ excused_rules()
    for rule in sorted(unexplained):
        fault = "no forgery is accepted without it" if rule in shadowed else "the manual excuses it"
        print(f"{rule}\n    {'SHADOWED' if rule in shadowed else 'NEEDED'}: {fault}")
    print(f"{len(trials.alone) - len(shadowed)} of {len(trials.alone)} rules stop a forgery alone.")
    needed = sum(map(bool, trials.witnesses.values()))
    print(f"{needed} of {len(guards)} guards are needed by a test.")
    return 0 if guards and needed == len(guards) and not unexplained else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or SELECTION))
