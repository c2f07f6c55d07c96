"""An LP in MPS, laid out as rows by docs/formats.md. What this reader does not know, it refuses."""
from collections.abc import Iterable
from dataclasses import dataclass, field

from gmpy2 import mpq

from hoffman_checker.model import Model, Objective, Row, Rows, scaled
from hoffman_checker.tables import exact

INFINITE = 10**30
SENSES = {"MIN": 1, "MINIMIZE": 1, "MAX": -1, "MAXIMIZE": -1}
# The columns of the six fields of fixed MPS.
FIELDS = (1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)


@dataclass
class Limited:
    """lower ≤ row·x ≤ upper, where None is no limit."""
    row: Row = field(default_factory=dict)
    lower: mpq | None = None
    upper: mpq | None = None


def limit(word: str, side: int) -> mpq | None:
    """None for the infinity on that side."""
    is_named = word.lower().lstrip("+-") in ("inf", "infinity")
    value = mpq(-INFINITE if word.startswith("-") else INFINITE) if is_named else exact(word)
    if -side * value >= INFINITE:
        raise ValueError(f"the limit {word} is infinite on the wrong side")
    return None if side * value >= INFINITE else value


def fixed_fields(line: str) -> list[str]:
    return [word for start, end in FIELDS if (word := line[start:end].strip())]


class Reader:
    def __init__(self) -> None:
        self.sense = 1
        self.objective_name: str | None = None
        self.kinds: dict[str, str] = {}
        self.rows: dict[str, Row] = {}
        self.columns: dict[str, int] = {}
        self.variables: list[Limited] = []
        self.values: dict[str, dict[str, str]] = {"RHS": {}, "RANGES": {}}
        self.sets: dict[str, str] = {}
        self.is_marked = False
        self.unbounded_integers: set[int] = set()
        self.has_lower: set[int] = set()

    def read(self, section: str, words: list[str]) -> None:
        if section == "OBJSENSE":
            [sense] = words
            self.sense = SENSES[sense.upper()]
        elif section == "OBJNAME":
            [self.objective_name] = words
        elif section in ("ROWS", "LAZYCONS"):
            self.read_row(*words)
        elif section == "COLUMNS":
            self.read_column(words)
        elif section in self.values:
            self.read_values(section, words)
        elif section == "BOUNDS":
            self.read_bound(words[0].upper(), words[1:])
        else:
            raise ValueError(f"the section {section} is not read")

    def read_row(self, kind: str, name: str) -> None:
        if name in self.rows or kind.upper() not in ("N", "L", "G", "E"):
            raise ValueError("the row is repeated or of an unknown type")
        self.kinds[name] = kind.upper()
        self.rows[name] = {}

    def read_column(self, words: list[str]) -> None:
        if words[1] == "'MARKER'":
            self.is_marked = {"'INTORG'": True, "'INTEND'": False}[words[2]]
            return
        j = self.columns.setdefault(words[0], len(self.columns))
        if j == len(self.variables):
            self.variables.append(Limited({j: mpq(1)}, mpq(0)))
            if self.is_marked:
                self.unbounded_integers.add(j)
        for name, value in zip(words[1::2], words[2::2], strict=True):
            if j in self.rows[name]:
                raise ValueError("a coefficient is given twice")
            self.rows[name][j] = exact(value)

    def is_first_set(self, section: str, name: str) -> bool:
        return self.sets.setdefault(section, name) == name

    def read_values(self, section: str, words: list[str]) -> None:
        named = len(words) % 2
        if self.is_first_set(section, words[0] if named else ""):
            for name, value in zip(words[named::2], words[named + 1::2]):
                if name not in self.rows or name in self.values[section]:
                    raise ValueError(f"the row {name} is undeclared or has two values")
                self.values[section][name] = value

    def read_bound(self, kind: str, words: list[str]) -> None:
        has_value = kind not in ("FR", "MI", "PL", "BV") or len(words) == 3
        value = words.pop() if has_value else ""
        [name, column] = words if len(words) == 2 else ["", *words]
        if not self.is_first_set("BOUNDS", name):
            return
        j = self.columns[column]
        lowers = {"LO": value, "LI": value, "FX": value, "FR": "-inf", "MI": "-inf", "BV": "0"}
        uppers = {"UP": value, "UI": value, "FX": value, "FR": "inf", "PL": "inf", "BV": "1"}
        if kind not in lowers | uppers:
            raise ValueError(f"bounds of type {kind} are not read")
        self.unbounded_integers.discard(j)
        if kind in lowers:
            self.variables[j].lower = limit(lowers[kind], -1)
            self.has_lower.add(j)
        if kind in uppers:
            self.variables[j].upper = limit(uppers[kind], 1)

    def nonzeros(self, name: str) -> Row:
        return {j: a for j, a in self.rows[name].items() if a}

    def constraint(self, name: str) -> Limited:
        kind = self.kinds[name]
        side = self.values["RHS"].get(name, "0")
        lower = None if kind == "L" else limit(side, -1)
        upper = None if kind == "G" else limit(side, 1)
        if width := self.values["RANGES"].get(name):
            size = limit(width.lstrip("+-"), 1)
            if kind == "G" or (kind == "E" and not width.startswith("-")):
                upper = None if size is None else exact(side) + size
            else:
                lower = None if size is None else exact(side) - size
        return Limited(self.nonzeros(name), lower, upper)

    def objective(self) -> Objective:
        name = self.objective_name or next((name for name, kind in self.kinds.items() if kind == "N"), None)
        if name is None:
            return Objective()
        return Objective(scaled(self.nonzeros(name), self.sense), -exact(self.values["RHS"].get(name, "0")), self.sense)

    def model(self) -> Model:
        for j, variable in enumerate(self.variables):
            if j in self.unbounded_integers:
                variable.upper = mpq(1)
            if j not in self.has_lower and variable.upper is not None and variable.upper < 0:
                variable.lower = None
        constraints = [self.constraint(name) for name, kind in self.kinds.items() if kind != "N"]
        return laid_out(constraints, self.variables, self.objective(), list(self.columns))


def laid_out(constraints: list[Limited], variables: list[Limited], objective: Objective, names: list[str]) -> Model:
    uppers, lowers, inequalities, signs = [], [], [], []
    for k, item in enumerate(constraints + variables):
        is_bound = k >= len(constraints)
        if item.lower is not None and item.lower == item.upper:
            uppers.append((item.row, item.upper, is_bound))
            lowers.append((scaled(item.row, -1), -item.lower, is_bound))
            continue
        if item.lower is not None:
            (signs if is_bound and item.lower == 0 else inequalities).append(
                (scaled(item.row, -1), -item.lower, is_bound)
            )
        if item.upper is not None:
            inequalities.append((item.row, item.upper, is_bound))
    rows = uppers + lowers + inequalities + signs
    return Model(
        [row for row, _, _ in rows],
        [side for _, side, _ in rows],
        len(variables),
        objective,
        pairs={i: len(uppers) + i for i in range(len(uppers))},
        bounds=Rows(i for i, (_, _, is_bound) in enumerate(rows) if is_bound),
        column_names=names,
    )


def parse(lines: Iterable[str], is_fixed: bool) -> Model:
    reader = Reader()
    section = ""
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.startswith("*"):
            continue
        if line[0].isspace():
            words = fixed_fields(line) if is_fixed else line.split()
            if "".join("".join(words).split()) != "".join(line.split()):
                raise ValueError(f"line {number}: text lies outside the fields")
        else:
            section, *words = line.split()
            section = section.upper()
        if section == "ENDATA":
            return reader.model()
        try:
            if words and section != "NAME":
                reader.read(section, words)
        except (ValueError, LookupError, TypeError) as error:
            cause = error if isinstance(error, ValueError) else "a name or a field is missing or unknown"
            raise ValueError(f"line {number}: {cause}") from error
    raise ValueError("ENDATA is missing")


def read_mps(lines: list[str]) -> Model:
    """As free MPS or, failing that, as fixed MPS, whose names may hold spaces."""
    try:
        return parse(lines, False)
    except ValueError as error:
        try:
            return parse(lines, True)
        except ValueError:
            raise error from None
