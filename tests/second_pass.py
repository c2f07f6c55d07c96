#!/usr/bin/python3
"""Compares the verifier of hoffman with the second checker, on the fixtures and on seeded small systems.

The second checker must accept every honest certificate, and its bounds must hold the constant that brute force gives.
It must reject a claim past those bounds. A corrupted proof that is still valid must still give true bounds, and the
tool must reject a sample of what the second checker rejects. Every kind of proof in the specification must be met.
Certificates about an LP are compared likewise, but without brute force, which the tests in C# have.
Exits 1 on any fault. The last line is the number of faults.
"""
import argparse
import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from differential import TABLE
from second import cases, forgeries, programs
from hoffman_checker.arguments import Given, read_given, system_parser
from hoffman_checker.certificate import Bounds, bounds_of, check_claims, parse, verify
from hoffman_checker.fields import Rejected
from hoffman_checker.judge import judge
from hoffman_checker.kinds import KINDS
from hoffman_checker.problem import Json, System
from second.truth import holds_constant

SPECIFICATION = Path(__file__).resolve().parent.parent / "docs" / "certificate.md"
SEARCH = ["--replayable", "--time-limit", "0.3"]
# The tool needs a second or less, so this only ends a hang.
MOST_SECONDS = 300
# Of a certificate that is corrupted. The few larger ones take the second checker about a second each time.
MOST_BYTES = 10_000


@dataclass(frozen=True)
class Rejection:
    """A forged certificate that the second checker rejects."""
    change: str
    reason: str
    certificate: Json


def false_claim(bounds: Bounds, change: str, forged: Json) -> list[Rejection]:
    """One rejection if the claims do not follow from the bounds, and otherwise none."""
    try:
        check_claims(bounds, forged)
    except Rejected:
        return [Rejection(change, f"the claims do not follow from its {forged['upperProof']['kind']} proof", forged)]
    return []


def reason_against(given: Given, certificate: Json) -> str | None:
    try:
        judge(given, certificate)
    except Rejected as reason:
        return str(reason)
    return None


def specified_kinds() -> set[str]:
    """Those in the first column of the specification's table of upper proofs."""
    table = SPECIFICATION.read_text(encoding="utf-8").split("\n| `kind` |")[1].split("\n\n")[0]
    return {kind for line in table.splitlines()[2:] for kind in re.findall(r"`(\w+)`", line.split("|")[1])}


class Comparison:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.counts: Counter[str] = Counter()
        self.shown: Counter[str] = Counter()
        self.kinds: set[str] = set()
        self.features: set[str] = set()
        self.faults = 0

    def fault(self, what: str) -> None:
        self.faults += 1
        print(f"FAULT {what}", flush=True)

    def run(self, *words: str) -> Json:
        command = [self.options.tool, *words, *TABLE, "--json", "--quiet"]
        finished = subprocess.run(command, capture_output=True, text=True, timeout=MOST_SECONDS)
        return json.loads(finished.stdout) if finished.stdout else {"error": finished.stderr}

    def compare(self, case: cases.Case) -> None:
        name = " ".join([*case.search, *case.system])
        answer = {}
        if case.search:
            case.certificate.unlink(missing_ok=True)
            answer = self.run(*case.search, *case.system, *SEARCH, "--certificate", str(case.certificate))
        if not case.certificate.exists():
            return self.fault(f"no certificate ({answer.get('error', answer.get('warnings'))}): {name}")
        certificate = parse(case.certificate.read_bytes())
        system = read_given(system_parser().parse_args(case.system), certificate).system
        try:
            bounds = verify(system, certificate)
        except Rejected as reason:
            return self.fault(f"the second checker rejects an honest certificate, since {reason}: {name}")
        self.counts[f"{bounds.guarantee} certificates"] += 1
        self.kinds |= bounds.kinds
        if answer.get("guarantee", bounds.guarantee) != bounds.guarantee:
            self.fault(f"the verdict is {bounds.guarantee}, not {answer['guarantee']}: {name}")
        is_true = None if bounds.perturbation else holds_constant(bounds.problem, bounds.lower, bounds.upper)
        self.counts["compared with brute force"] += is_true is not None
        if is_true is False or bounds.lower > bounds.upper:
            self.fault(f"the formulas give false bounds: {name}")
        self.forge(case, system, certificate, bounds)

    def forge(self, case: cases.Case, system: System, certificate: Json, honest: Bounds) -> None:
        rng = random.Random(f"{self.options.seed} {case.certificate.name}")
        count = self.options.corruptions if case.certificate.stat().st_size <= MOST_BYTES else 0
        rejections = []
        for what, forged in forgeries.corrupted(rng, certificate, count):
            self.counts["corruptions"] += 1
            rejections += self.judge_corruption(case, system, honest, what, forged)
        for what, forged in forgeries.overclaimed(certificate, honest):
            found = false_claim(honest, what, forged)
            rejections += found
            if not found:
                self.fault(f"the second checker accepts {self.save(case, forged)}, with {what}")
        self.show_sample(case, rejections)

    def compare_program(self, case: cases.Case) -> None:
        name = " ".join([*case.search, *case.system])
        if case.search:
            case.certificate.unlink(missing_ok=True)
            error = self.run(*case.search, *case.system, "--certificate", str(case.certificate)).get("error", "")
            if not case.certificate.exists():
                # Only `check` answers for an empty system.
                is_refusal = case.search[0] != "check" and re.search("no solution|is empty|infeasible", error)
                return None if is_refusal else self.fault(f"no certificate ({error}): {name}")
        certificate = parse(case.certificate.read_bytes())
        given = read_given(system_parser().parse_args(case.system), certificate)
        given = given if "distance" in certificate else replace(given, point=None)
        if refusal := reason_against(given, certificate):
            return self.fault(f"the second checker rejects an honest certificate, since {refusal}: {name}")
        self.counts["certificates about an LP"] += 1
        self.features |= programs.features(certificate)
        count = self.options.corruptions if case.certificate.stat().st_size <= MOST_BYTES else 0
        rng = random.Random(f"{self.options.seed} {case.certificate.name}")
        rejections = []
        for what, forged in forgeries.corrupted(rng, certificate, count):
            self.counts["corruptions"] += 1
            if reason := reason_against(given, forged):
                rejections.append(Rejection(what, reason.split(" (")[0], forged))
        for what, forged in programs.overclaimed(certificate):
            if reason := reason_against(given, forged):
                rejections.append(Rejection(what, reason, forged))
            else:
                self.fault(f"the second checker accepts {self.save(case, forged)}, with {what}")
        self.show_sample(case, rejections)

    def show_sample(self, case: cases.Case, rejections: list[Rejection]) -> None:
        """The tool starts afresh for each certificate, so it sees a sample, with the rarest reasons first."""
        for _ in range(min(self.options.forgeries, len(rejections))):
            rejection = min(rejections, key=lambda each: self.shown[each.reason])
            rejections.remove(rejection)
            self.require_rejection(case, rejection)

    def judge_corruption(
        self, case: cases.Case, system: System, honest: Bounds, what: str, forged: Json
    ) -> list[Rejection]:
        try:
            bounds = bounds_of(system, forged)
        except Rejected as reason:
            # With claims that say nothing, the tool must find the fault itself.
            return [Rejection(what, str(reason).split(" (")[0], forged | {"lower": 0, "upper": sys.float_info.max})]
        if bounds.perturbation == honest.perturbation and (bounds.lower > honest.upper or bounds.upper < honest.lower):
            self.fault(f"the formulas give false bounds for {self.save(case, forged)}, with {what}")
        return false_claim(bounds, what, forged)

    def save(self, case: cases.Case, forged: Json) -> Path:
        path = self.folder / f"{case.certificate.stem}.forged{self.faults}.json"
        path.write_text(json.dumps(forged))
        return path

    def require_rejection(self, case: cases.Case, rejection: Rejection) -> None:
        self.counts["forgeries shown to the tool"] += 1
        self.shown[rejection.reason] += 1
        words = ["verify", case.system[0], str(self.save(case, rejection.certificate)), *case.system[1:]]
        answer = self.run(*words)
        if answer.get("accepted") is not False:
            outcome = answer.get("error", "accepted")
            self.fault(f"{outcome} with {rejection.change}, although {rejection.reason}: {' '.join(words)}")

    def require_every_kind(self) -> None:
        specified = specified_kinds()
        for kind in sorted(specified.symmetric_difference(KINDS)):
            self.fault(f"only one of the specification and the second checker has the kind {kind}")
        for kind in sorted(specified - self.kinds):
            self.fault(f"no certificate holds a proof of kind {kind}")
        for feature in sorted(programs.FEATURES - self.features):
            self.fault(f"no certificate about an LP has this: {feature}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--tool", default="hoffman")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=len(cases.RECIPES), help="seeded systems")
    parser.add_argument("--programs", type=int, default=3 * len(programs.SEARCHES), help="seeded LPs")
    parser.add_argument("--corruptions", type=int, default=20, help="of each certificate")
    parser.add_argument("--forgeries", type=int, default=1, help="of each certificate, for the tool to reject")
    parser.add_argument("--keep", metavar="FOLDER", type=Path, help="write the files there, and leave them")
    options = parser.parse_args()
    options.tool = shutil.which(options.tool) or parser.error(f"cannot run {options.tool}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        comparison = Comparison(options, folder)
        for case in [*cases.fixtures(), *cases.seeded(options.seed, options.count, folder)]:
            comparison.compare(case)
        for case in [*programs.fixtures(), *programs.seeded(options.seed, options.programs, folder)]:
            comparison.compare_program(case)
    comparison.require_every_kind()
    print(", ".join(f"{count} {what}" for what, count in sorted(comparison.counts.items())))
    print(comparison.faults)
    return int(comparison.faults > 0)


if __name__ == "__main__":
    sys.exit(main())
