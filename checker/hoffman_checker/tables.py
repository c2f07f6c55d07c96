"""Exact numbers, Matrix Market files and plain tables with commas."""
import gzip
import re
from fractions import Fraction

from gmpy2 import mpq

from hoffman_checker.model import Model, Row, nonzeros

NUMBER = re.compile(r"[+-]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eEdD][+-]?0*[0-9]{1,3})?)")
MIRRORS = {"general": 0, "symmetric": 1, "skew-symmetric": -1}


def exact(word: str) -> mpq:
    if not NUMBER.fullmatch(word.strip()):
        raise ValueError(f"{word.strip()!r} is not a number")
    return mpq(Fraction(word.lower().replace("d", "e")))


def read_lines(path: str) -> list[str]:
    with open(path, "rb") as file:
        content = file.read()
    if content.startswith(b"\x1f\x8b"):
        content = gzip.decompress(content)
    return re.split("\r\n|\n|\r", content.decode("utf-8-sig", "replace"))


def matrix(rows: list[Row], n: int) -> Model:
    return Model(rows, [mpq(0)] * len(rows), n)


def read_csv(lines: list[str]) -> Model:
    table = [[exact(cell) for cell in line.split(",")] for line in lines if line.strip()]
    if len({len(row) for row in table}) != 1:
        raise ValueError("the table is empty, or its rows differ in length")
    return matrix([nonzeros(row) for row in table], len(table[0]))


def read_market(lines: list[str]) -> Model:
    _, _, layout, field, symmetry = lines[0].lower().split()
    if layout not in ("array", "coordinate") or field not in ("real", "integer", "pattern") or symmetry not in MIRRORS:
        raise ValueError(f"a matrix that is {layout}, {field} and {symmetry} is not read")
    size, *body = [line.split() for line in lines if line.strip() and not line.lstrip().startswith("%")]
    m, n = int(size[0]), int(size[1])
    mirror = MIRRORS[symmetry]
    if layout == "array":
        places = [(i, j) for j in range(n) for i in range(j + (mirror < 0) if mirror else 0, m)]
    else:
        places = [(int(words.pop(0)) - 1, int(words.pop(0)) - 1) for words in body]
    if len(body) != (len(places) if layout == "array" else int(size[2])) or (mirror and m != n):
        raise ValueError("the entries do not match the size")
    rows: list[Row] = [{} for _ in range(m)]
    for (i, j), words in zip(places, body):
        if not (0 <= i < m and 0 <= j < n) or len(words) != (field != "pattern"):
            raise ValueError(f"the entry ({i + 1}, {j + 1}) is out of range or has the wrong number of fields")
        value = exact(words[0]) if words else mpq(1)
        rows[i][j] = rows[i].get(j, 0) + value
        if mirror and i != j:
            rows[j][i] = rows[j].get(i, 0) + mirror * value
    return matrix([{j: a for j, a in row.items() if a} for row in rows], n)
