"""What an accepted certificate proves."""
from dataclasses import dataclass, field

from gmpy2 import mpq


@dataclass(frozen=True)
class Verdict:
    """A line for each claim, and one for each thing that the claims take as given."""
    claims: list[str]
    perturbation: mpq = mpq(0)
    conditions: list[str] = field(default_factory=list)

    @property
    def guarantee(self) -> str:
        return "nearby" if self.perturbation else "proved"
