"""Certificates with a false claim, or with one field corrupted."""
import copy
import random
from collections.abc import Iterator
from typing import Any

from hoffman_checker.certificate import Bounds
from hoffman_checker.problem import Json

# Relative: how far a forged claim lies beyond the bound that the formulas give. Doubles resolve it with ease.
BEYOND = 1e-7
FACTORS = [-1, 0, 0.5, 0.99, 1.01, 2, 1000]
# Fields that prove nothing, or whose change would make another statement, which may be true.
SPARED = {"lower", "upper", "norm", "residualNorm", "constant", "version", "kind", "bits", "rows", "columns",
          "fingerprint", "sideFingerprint", "question", "status"}
Place = tuple[str | int, ...]


def overclaimed(certificate: Json, bounds: Bounds) -> list[tuple[str, Json]]:
    """Each claim in turn just past what is proved, and so the hardest of the false ones to refuse."""
    lower = float(bounds.lower) * (1 + BEYOND) or BEYOND
    forged = [("lower raised", certificate | {"lower": lower, "upper": max(lower, certificate["upper"])})]
    if bounds.upper:
        forged.append(("upper lowered", certificate | {"lower": 0, "upper": float(bounds.upper) * (1 - BEYOND)}))
    return forged


def places(value: Any, above: Place = ()) -> Iterator[Place]:
    if isinstance(value, dict):
        keys: list[Any] = [key for key in value if key not in (("kind", "bits", "norm") if above else SPARED)]
    else:
        keys = list(range(len(value))) if isinstance(value, list) else []
    for key in keys:
        if value[key] not in (None, [], {}):
            yield (*above, key)
            yield from places(value[key], (*above, key))


def changed(rng: random.Random, value: Any) -> Any:
    """Another value of the same type. An object loses a field, and a list loses or repeats an item."""
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return value + rng.choice([-1, 1])
    if isinstance(value, float):
        return value * rng.choice(FACTORS)
    if isinstance(value, str):
        entries = value.split(" ")
        k = rng.randrange(len(entries))
        entries[k] = str(int(entries[k]) * rng.choice([-1, 0, 2]) + rng.randint(0, 1))
        return " ".join(entries)
    if isinstance(value, dict):
        lost = rng.choice(list(value))
        return {key: item for key, item in value.items() if key != lost}
    k = rng.randrange(len(value))
    return value[:k] + [value[k]] * rng.choice([0, 0, 2]) + value[k + 1:]


def corrupted(rng: random.Random, certificate: Json, count: int) -> Iterator[tuple[str, Json]]:
    """A field is drawn first and then a place within it, so that long vectors do not take every turn."""
    by_field: dict[Place, list[Place]] = {}
    for place in places(certificate):
        by_field.setdefault(tuple(key for key in place if isinstance(key, str)), []).append(place)
    for _ in range(count if by_field else 0):
        place = rng.choice(rng.choice(list(by_field.values())))
        forged = copy.deepcopy(certificate)
        parent: Any = forged
        for key in place[:-1]:
            parent = parent[key]
        parent[place[-1]] = changed(rng, parent[place[-1]])
        yield f"{'.'.join(map(str, place))} changed", forged
