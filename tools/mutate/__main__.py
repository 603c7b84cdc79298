"""Prints each mutant that no test kills, then the totals. Run it from the project's root, on Linux."""

import argparse
import gc
import os
import signal
from collections import Counter
from enum import IntEnum
from pathlib import Path

from tools.mutate.judges import COMPILED, Judge, find_judges
from tools.mutate.mutants import Module, Mutant, name_of

CODES = Path("periksa/codes")
TESTS = [Path("tests", folder) for folder in ("equations", "published", "invariants")]
# Too slow to run for each mutant of the column solver.
_SLOW = ("test_column_oracle.py", "test_column_surface.py")
_SPARE_SECONDS = 3.0


class Outcome(IntEnum):
    SURVIVED = 0
    KILLED = 1
    WRONG_TYPE = 2
    TIMED_OUT = 3


def _files(paths: list[Path], pattern: str) -> list[Path]:
    return [file for path in paths for file in (sorted(path.rglob(pattern)) if path.is_dir() else [path])]


def _uses(names: frozenset[str], modules: list[Module]) -> tuple[set[str], set[tuple[str, int]]]:
    """These names with all that is made from them on import, and the lines that mention any."""
    reached, lines, size = set(names), set(), 0
    while size < len(reached):
        size = len(reached)
        for module in modules:
            file = str(module.path.resolve())
            for node, statement, defines in module.nodes:
                if name_of(node) in reached:
                    reached |= defines
                    lines |= {(file, line) for line in statement}
    return reached, lines


def _judges_of(mutant: Mutant, judges: list[Judge], modules: list[Module]) -> list[Judge]:
    if mutant.defines:
        words, lines = _uses(mutant.defines, modules)
    else:
        words, lines = set(), {(str(mutant.module.path.resolve()), line) for line in mutant.lines}
    return [judge for judge in judges if lines & judge.lines or words & judge.words]


def _trial(mutant: Mutant | None, judges: list[Judge]) -> tuple[Outcome, Judge | None]:
    """Runs the judges in a fork until one fails, and gives that one."""
    if not judges:
        return Outcome.SURVIVED, None
    reading, writing = os.pipe()
    if not (child := os.fork()):
        outcome, place = Outcome.KILLED, 0
        try:
            if mutant:
                COMPILED[str(mutant.module.path.resolve())] = mutant.code()
            for place, judge in enumerate(judges):  # noqa: B007
                signal.setitimer(signal.ITIMER_PROF, _SPARE_SECONDS + 3 * judge.seconds)
                judge.run()
            outcome = Outcome.SURVIVED
        except (TypeError, IndexError):
            outcome = Outcome.WRONG_TYPE
        finally:
            os.write(writing, str(place).encode())
            os._exit(outcome)
    os.close(writing)
    with os.fdopen(reading) as pipe:
        last = pipe.read()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return (Outcome(status), judges[int(last)] if status else None) if last else (Outcome.TIMED_OUT, None)


def _test(module: Module, mutants: list[Mutant], judges: list[Judge], modules: list[Module]) -> Counter[Outcome]:
    outcomes: Counter[Outcome] = Counter()
    covering: dict[object, list[Judge]] = {}
    for mutant in mutants:
        key = mutant.defines or mutant.lines
        if key not in covering:
            covering[key] = _judges_of(mutant, judges, modules)
        outcome, killer = _trial(mutant, covering[key])
        if outcome == Outcome.WRONG_TYPE and (count := mutant.as_count()):
            mutant, (outcome, killer) = count, _trial(count, covering[key])
        if killer:  # it will probably kill the next one too
            for order in (covering[key], judges):
                order.insert(0, order.pop(order.index(killer)))
        if outcome == Outcome.SURVIVED:
            print(mutant, flush=True)
        outcomes[outcome] += 1
    return outcomes


def _summary(outcomes: Counter[Outcome]) -> str:
    survived, total = outcomes[Outcome.SURVIVED], outcomes.total()
    return f"{total} mutants, {total - survived} killed ({outcomes[Outcome.TIMED_OUT]} by time), {survived} survived"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=[CODES], help="files or folders to mutate")
    parser.add_argument("--tests", nargs="+", type=Path, default=TESTS, help="files or folders that judge")
    parser.add_argument("--again", type=Path, help="an earlier output: only its survivors are tried")
    options = parser.parse_args()
    earlier = options.again and {line.split(" -> ")[0] for line in options.again.read_text("utf-8").splitlines()}
    judges = find_judges(file for file in _files(options.tests, "test_*.py") if file.name not in _SLOW)
    modules = [Module(p) for p in _files([CODES], "*.py")]
    # A failure that is no mutant's doing would count as a kill.
    outcome, failed = _trial(None, judges)
    if outcome != Outcome.SURVIVED:
        parser.exit(1, f"{f'{failed.module}.{failed.name}' if failed else 'A test'} fails with no mutant\n")
    print(f"# {len(judges)} tests judge", flush=True)
    gc.disable()  # collecting would copy the pages that the forks share
    total: Counter[Outcome] = Counter()
    for module in map(Module, _files(options.paths, "*.py")):
        if mutants := [m for m in module.mutants() if not earlier or str(m).split(" -> ")[0] in earlier]:
            outcomes = _test(module, mutants, sorted(judges, key=lambda judge: judge.seconds), modules)
            print(f"# {module.path}: {_summary(outcomes)}", flush=True)
            total += outcomes
    print(f"# {_summary(total)}")


if __name__ == "__main__":
    main()
