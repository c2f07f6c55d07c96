"""The systems of the seeded pass: saved fixtures, and small random ones for which the tool writes certificates."""
import random
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import differential

FIXTURES = Path(__file__).resolve().parent.parent / "Hoffman.Tests" / "Fixtures"
# Below the default tolerance of 1e-12, so that the tool takes the moved row for a dependent one.
NUDGE = Fraction(1, 10**15)
Table = list[list[Fraction]]


@dataclass(frozen=True)
class Case:
    """`system` is the matrix file and the options that choose the system. A fixture needs no `search` command."""
    certificate: Path
    system: list[str]
    search: list[str]


@dataclass(frozen=True)
class Recipe:
    command: str
    features: tuple[str, ...] = ()
    method: str = "tight"


RECIPES = [
    Recipe("bound"),
    Recipe("local"),
    Recipe("global"),
    Recipe("chi"),
    Recipe("bound", ("equations", "hard")),
    Recipe("local", ("equations",), "quick"),
    Recipe("global", ("equations", "hard")),
    Recipe("local", ("at", "equations")),
    Recipe("bound", ("nearby",), "quick"),
    Recipe("local", ("hard",)),
    Recipe("global", ("equations",)),
    Recipe("local", (), "quick"),
    Recipe("local", ("nearby",)),
    Recipe("global", ("hard",)),
    Recipe("global", ("nearby",)),
    Recipe("bound", (), "quick"),
]


def fixtures() -> Iterator[Case]:
    for certificate in sorted(FIXTURES.glob("version*/*.json")):
        system = [str(certificate.with_suffix(".csv"))]
        for name in "rhs", "at":
            path = certificate.with_suffix(f".{name}.csv")
            if path.exists():
                system += [f"--{name}", str(path)]
        options = certificate.with_suffix(".options")
        if options.exists():
            system += options.read_text().split()
        yield Case(certificate, system, [])


def write(path: Path, table: Table) -> str:
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in table))
    return str(path)


def listed(rows: list[int]) -> str:
    return ",".join(str(i + 1) for i in sorted(rows))


def seeded_system(rng: random.Random, recipe: Recipe, stem: Path) -> list[str]:
    """Writes a system that has a solution, and returns the arguments that name it."""
    a = [list(row) for row in differential.small(rng, wild=False)]
    point = [Fraction(rng.randint(-2, 2)) for _ in a[0]]
    slacks = [rng.choice([0, 0, 1, 2]) for _ in a]
    arguments = []
    if "equations" in recipe.features:
        equations = rng.sample(range(len(a)), rng.randint(1, min(2, len(a))))
        slacks = [0 if i in equations else slack for i, slack in enumerate(slacks)]
        arguments += ["--equations", listed(equations)]
    if "hard" in recipe.features:
        arguments += ["--hard", listed(rng.sample(range(len(a)), rng.randint(1, max(1, len(a) - 2))))]
    if "at" in recipe.features:
        miss = NUDGE * rng.randint(0, 1)
        arguments += ["--at", write(stem.with_suffix(".at.csv"), [[x + miss * rng.randint(-3, 3)] for x in point])]
    if "nearby" in recipe.features:
        a.append([-x * (1 + NUDGE * rng.randint(-3, 3)) for x in a[0]])
        slacks = [0, *slacks[1:], 0]
    if recipe.command in ("local", "global"):
        sides = [[differential.dot(row, point) + slack] for row, slack in zip(a, slacks)]
        arguments += ["--rhs", write(stem.with_suffix(".rhs.csv"), sides)]
    return [write(stem.with_suffix(".csv"), a), *arguments]


def seeded(seed: int, count: int, folder: Path) -> Iterator[Case]:
    """The recipes and the pairs of norms both come in turn. Their numbers are coprime, so every two meet."""
    for k in range(count):
        recipe = RECIPES[k % len(RECIPES)]
        search = [recipe.command, "--method", recipe.method]
        search += ["--tolerance", "1e-12" if "nearby" in recipe.features else "0"]
        if recipe.command != "chi":
            point_norm, residual_norm = differential.PAIRS[(seed + k) % len(differential.PAIRS)]
            search += ["--norm", point_norm, "--residual-norm", residual_norm]
        stem = folder / f"seed{seed}-{k}"
        yield Case(stem.with_suffix(".json"), seeded_system(random.Random(stem.name), recipe, stem), search)
