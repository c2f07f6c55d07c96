"""The system that the arguments of `hoffman verify` name."""
import argparse
import re
from dataclasses import dataclass, replace

from gmpy2 import mpq

from hoffman_checker.arrays import dense, vector
from hoffman_checker.model import Model, Rows, partners
from hoffman_checker.mps import read_mps
from hoffman_checker.problem import AT_TOLERANCE, Json, System
from hoffman_checker.tables import exact, matrix, read_csv, read_lines, read_market


def system_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(add_help=False)
    parser.add_argument("file", help="MPS, Matrix Market, or numbers and commas; it may be compressed with gzip")
    parser.add_argument("--rhs", metavar="FILE", help="b for a matrix; zero by default")
    parser.add_argument("--equations", metavar="LIST", default="", help="rows from 1, as 1,3,7-12")
    parser.add_argument("--hard", metavar="LIST", default="", help="the same, or bounds, or equations")
    parser.add_argument("--point", metavar="FILE", help="the point of a distance, as one row or column of numbers")
    parser.add_argument("--at", metavar="FILE", help="the point whose active rows are kept")
    parser.add_argument("--at-tolerance", metavar="T", type=exact, default=AT_TOLERANCE)
    return parser


def read_file(path: str) -> Model:
    lines = read_lines(path)
    try:
        if lines[0].lower().startswith("%%matrixmarket"):
            return read_market(lines)
        return read_mps(lines) if any(line.upper().rstrip() == "ROWS" for line in lines) else read_csv(lines)
    except (ValueError, IndexError) as error:
        raise ValueError(f"{path}: {error}") from error


def read_vector(path: str, length: int) -> list[mpq]:
    table = read_file(path)
    if sorted((len(table.rows), table.n)) != sorted((1, length)):
        raise ValueError(f"{path} is not one row or one column of {length} numbers")
    return [row.get(j, mpq(0)) for row in table.rows for j in range(table.n)]


def listed_rows(text: str, m: int, keywords: dict[str, Rows]) -> Rows:
    rows: set[int] = set()
    for item in filter(None, text.split(",")):
        span = re.fullmatch(r"([0-9]+)(?:-([0-9]+))?", item)
        if item in keywords:
            rows |= keywords[item]
        elif span and 1 <= int(span[1]) <= int(span[2] or span[1]) <= m:
            rows.update(range(int(span[1]) - 1, int(span[2] or span[1])))
        else:
            raise ValueError(f"{item!r} names no rows: they are numbered from 1 to {m}")
    return Rows(rows)


def read_model(options: argparse.Namespace, is_of_cone: bool) -> Model:
    model = read_file(options.file)
    if is_of_cone and model.column_names:
        model = homogenized(model)
    m = len(model.rows)
    if options.rhs and model.column_names:
        raise ValueError(f"{options.file} has its own right-hand sides")
    b = read_vector(options.rhs, m) if options.rhs else model.b
    model = replace(model, b=b, equations=listed_rows(options.equations, m, {}))
    keywords = {"bounds": model.bounds, "equations": model.equations.union(model.pairs)}
    return replace(model, hard=listed_rows(options.hard, m, keywords))


def homogenized(model: Model) -> Model:
    """The cone that `bound` takes for an LP."""
    rows = [row | {model.n: -side} if side else row for row, side in zip(model.rows, model.b)] + [{model.n: mpq(-1)}]
    bounds = model.bounds | {len(model.rows)}
    return replace(matrix(rows, model.n + 1), bounds=bounds, column_names=[*model.column_names, "tau"])


@dataclass(frozen=True)
class Given:
    """All that a checker is given beside the certificate."""
    model: Model
    point: list[mpq] | None
    at: list[mpq] | None
    at_tolerance: mpq

    @property
    def system(self) -> System:
        model = self.model
        at = None if self.at is None else vector(self.at)
        a = dense(model.rows, model.n)
        return System(a, vector(model.b), partners(model), model.equations, model.hard, at, self.at_tolerance)


def read_given(options: argparse.Namespace, certificate: Json) -> Given:
    """The certificate only tells whether an LP stands for its homogenized cone."""
    is_of_cone = "question" not in certificate and certificate.get("constant", "H0") == "H0" and not options.at
    model = read_model(options, is_of_cone)
    point, at = (read_vector(path, model.n) if path else None for path in (options.point, options.at))
    return Given(model, point, at, options.at_tolerance)
