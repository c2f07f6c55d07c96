#!/usr/bin/python3
"""Runs an installed hoffman against the corpus. Prints each fault, then the suite's figure.

  paper      Algorithm 1 gives the reference partition and bounds
  speed      --method paper beside baseline.py, and beside one OpenBLAS product A'A
  proof      --method quick is proved, true and no worse than Algorithm 1; forged certificates fail
  exact      small and medium systems close, in every norm on points
  tight      the gap left on the small Netlib systems
  constants  global, local and chi
  scale      all of Netlib, and growth on a sparse family
  files      awkward, once misread and public files
  faults     commands that once gave a false or misleading answer
  mixed      equations, hard rows, one point's constant and its distance, each with a certificate
  gaps       the gap left in each group of tests/corpus/gaps.json; --only takes a group's name

The cases on other people's files run only if --netlib, --models or --formats names their folder.
"""
import argparse
import json
import math
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TOOLS = Path(__file__).resolve().parent
CORPUS = TOOLS.parent / "tests" / "corpus"
GAP_TARGETS = {"cones": 40, "euclidean": 2.5, "feasible": 10, "optimal": 2.5, "applications": 4,
               "models": 60, "model-optima": 10, "networks": 8}
NO_BOUND = 1e20  # the gap that a missing or wider bracket counts as


class Fault(Exception):
    pass


def require(condition, message):
    if not condition:
        raise Fault(message)


def geometric_mean(values):
    return math.exp(sum(map(math.log, values)) / len(values)) if values else math.nan


def holds(result, truth, gap=math.inf, slack=1e-6):
    lower, upper = result["lower"], result["upper"]
    require(lower <= truth * (1 + slack) and upper >= truth * (1 - slack), f"FALSE: {truth} is outside [{lower}, {upper}]")
    require(gap == math.inf or upper <= lower * gap, f"[{lower}, {upper}] is wider than {gap}")


def near(found, wanted, what, accuracy):
    require(math.isclose(found, wanted, rel_tol=accuracy), f"{what} is {found}, not {wanted}")


class Suites:
    def __init__(self, options, scratch):
        self.options, self.scratch, self.passed, self.failed = options, Path(scratch), 0, 0

    def call(self, *words, seconds=120):
        return subprocess.run([self.options.tool, *map(str, words)], capture_output=True, text=True, timeout=seconds)

    def ask(self, *words, guarantee="proved", seconds=120):
        done = self.call(*words, "--json", seconds=seconds)
        require(done.returncode in (0, 3), f"exit {done.returncode}: {done.stderr.strip()[:200]}")
        result = json.loads(done.stdout)
        require((done.returncode == 3) == (result["guarantee"] == "unproved" or result["upper"] is None), "wrong exit code")
        require(guarantee in (None, result["guarantee"]), f"{result['guarantee']}, not {guarantee}")
        return result

    def each(self, cases, check):
        """Runs check(key, expected) on every case and returns what the passing ones gave."""
        figures = []
        for key, expected in cases:
            if self.options.only not in key:
                continue
            try:
                figures.append(check(key, expected))
                self.passed += 1
            except (Fault, subprocess.SubprocessError, OSError, ValueError, KeyError, TypeError) as fault:
                print(f"{key}: {type(fault).__name__}: {fault}", flush=True)
                self.failed += 1
        return figures

    def folder(self, name):
        return getattr(self.options, name) if name in ("netlib", "formats") else self.options.corpus / name

    def cases(self, folder, having=None):
        place = self.folder(folder)
        if place is None:
            print(f"{folder}: left out, since --{folder} is not given", flush=True)
            return []
        if folder == "netlib" and not (place / "expected.json").exists():
            cones = map(str.split, (self.options.corpus / "netlib-cones.txt").read_text().splitlines())
            expected = {key: {"atLeast": 0} if size == "small" else {} for key, size in cones}
        else:
            expected = json.loads((place / "expected.json").read_text())
        return [(f"{folder}/{k}", e) for k, e in expected.items() if having is None or having in e]

    def source(self, key):
        """The words that name a case's input on the command line."""
        if key.startswith("netlib/"):
            name, system = key[len("netlib/"):].split(":")
            return [self.options.netlib / f"{name}.mps.gz", "--system", system]
        name, *rest = key.split()
        folder, name = name.split("/", 1)
        return [self.folder(folder) / (name if "." in name else name + ".csv"), *rest]

    def certified(self, key, *words, **keywords):
        """Runs bound, then verify on its certificate."""
        path, *rest = self.source(key)
        certificate = self.scratch / "certificate.json"
        certificate.unlink(missing_ok=True)
        result = self.ask("bound", path, *rest, *words, "--certificate", certificate, **keywords)
        require(self.call("verify", path, certificate, *rest).returncode == 0, "verify rejects the certificate")
        return result, certificate

    def generated(self, spec, suffix=".npy"):
        path = self.scratch / ("matrix" + suffix)
        subprocess.run([TOOLS / "generate.py", *spec.split(), str(self.options.seed), path], check=True)
        return path

    @staticmethod
    def agrees_on_netlib(result, e):
        found = {**result, "sizeB": len(result["partition"]["B"]), "rankB": result["partition"]["rankB"]}
        for field in ("rows", "columns", "sizeB", "rankB"):
            require(field not in e or found[field] == e[field], f"{field} is {found[field]}, not {e.get(field)}")
        require(result["upper"] >= max(e.get("atLeast", 0), result["lower"]), f"FALSE: upper bound {result['upper']}")

    def paper(self):
        def small(key, e):
            result = self.ask("bound", *self.source(key), "--method", "paper", guarantee=None)
            require(result["partition"]["B"] == e["B"] and result["partition"]["rankB"] == e["rankB"], "wrong partition")
            for part, value in e["paper"].items():
                near(result["paper"][part], value, part, 1e-4)

        def netlib(key, e):
            result = self.ask("bound", *self.source(key), "--method", "paper", guarantee=None)
            self.agrees_on_netlib(result, e)
            if "paper" in e:
                near(result["paper"]["upper"], e["paper"], "upper", 1e-3)

        self.each(self.cases("small"), small)
        self.each(self.cases("netlib", "atLeast"), netlib)
        return True, ""

    def speed(self):
        processes = []

        def beside_baseline(spec, _):
            path = self.generated(spec)
            start = time.perf_counter()
            base = json.loads(subprocess.run([TOOLS / "baseline.py", path], capture_output=True, check=True).stdout)
            middle = time.perf_counter()
            runs = [self.ask("bound", path, "--method", "paper", guarantee=None) for _ in range(3)]
            processes.append(((time.perf_counter() - middle) / len(runs), middle - start))
            near(runs[0]["paper"]["upper"], base["upper"], "upper", 1e-3)
            ratio = base["seconds"] / sorted(r["seconds"] for r in runs)[1]
            print(f"{spec}: {ratio:.1f}x the baseline's speed")
            return ratio

        def beside_product(spec, _):
            import timeit

            import numpy
            path = self.generated(spec)
            a = numpy.load(path)
            product = min(timeit.repeat(lambda: a.T @ a, number=1, repeat=3))
            return self.ask("bound", path, "--method", "paper", guarantee=None, seconds=600)["seconds"] / product

        specs = ("gaussian 1000 250", "positive 1000 250", "mixed 1000 500", "selfdual 300 300")
        ratio = geometric_mean(self.each([(s, None) for s in specs], beside_baseline))
        if processes:
            ours, theirs = map(geometric_mean, zip(*processes))
            print(f"The whole process takes {ours:.3f} s, and the baseline's {theirs:.3f} s.")
        products = geometric_mean(self.each([("gaussian 10000 2000", None)], beside_product))
        return ratio >= 35 and products <= 15, f"{ratio:.1f}x the baseline (target 35); {products:.0f} products A'A (target 15)"

    def proof(self):
        def small(key, e):
            result, certificate = self.certified(key, "--method", "quick")
            holds(result, e["H0"]["2"])
            require(result["upper"] <= e["paper"]["upper"] * 1.0001, "worse than Algorithm 1")
            honest = json.loads(certificate.read_text())
            for field, factor in (("upper", 0.99), ("lower", 1.01)):
                certificate.write_text(json.dumps({**honest, field: e["H0"]["2"] * factor}))
                require(self.call("verify", *self.source(key), certificate).returncode == 1, f"FALSE {field} bound not rejected")

        def netlib(key, e):
            result, _ = self.certified(key, "--method", "quick")
            self.agrees_on_netlib(result, e)
            require(result["upper"] <= e.get("paper", math.inf) * 1.001, "worse than Algorithm 1")
            return result["upper"] / e["sketch"]["quick"] if "sketch" in e else None

        self.each(self.cases("small"), small)
        ratios = [ratio for ratio in self.each(self.cases("netlib", "atLeast"), netlib) if ratio is not None]
        if not ratios:
            return True, ""
        ratio = geometric_mean(ratios)
        return ratio <= 1.2, f"upper bounds are {ratio:.2f}x the unverified ones of expected.json (target 1.2)"

    def exact(self):
        def check(key, e):
            for norm, truth in e["H0"].items():
                holds(self.certified(key, "--norm", norm, "--gap", 1.000001, "--time-limit", 60)[0], truth, 1.00001)

        self.each(self.cases("small") + self.cases("medium", "H0"), check)
        return True, ""

    def tight(self):
        def check(key, e):
            result, _ = self.certified(key)
            self.agrees_on_netlib(result, e)
            gap = result["upper"] / result["lower"]
            print(f"{key}: gap {gap:.3g}", flush=True)
            return gap

        gap = geometric_mean(self.each(self.cases("netlib", "atLeast"), check))
        return gap <= 2.5, f"geometric mean of upper/lower {gap:.2f} (target 2.5)"

    def constants(self):
        def check(key, e):
            path, = self.source(key)
            jobs = [(["global", path, "--norm", norm], truth) for norm, truth in e["H"].items()] + [(["chi", path], e["chi"])]
            if "local" in e:
                jobs.append((["local", path, "--rhs", path.with_suffix(".rhs.csv")], e["local"]))
            for words, truth in jobs:
                holds(self.ask(*words, "--gap", 1.000001, "--time-limit", 60), truth, 1.00001)

        self.each(self.cases("small") + self.cases("medium", "H"), check)
        return True, ""

    def scale(self):
        def netlib(key, e):
            try:
                result = self.ask("bound", *self.source(key), "--method", "quick", guarantee=None, seconds=60)
            except subprocess.TimeoutExpired:
                result = {"guarantee": "no answer in 60 s"}
            if result["guarantee"] == "proved":
                self.agrees_on_netlib(result, e)
            else:
                print(f"{key}: {result['guarantee']}", flush=True)
            return result["guarantee"] == "proved"

        def network(spec, _):
            return self.ask("bound", self.generated(spec, ".mtx"), "--method", "quick", seconds=300)["seconds"]

        share = {}
        for system in ("homogenized", "self-dual"):
            proved = self.each([c for c in self.cases("netlib") if c[0].endswith(system)], netlib)
            share[system] = sum(proved) / max(len(proved), 1)
        times = self.each([("network 30000 10000", None), ("network 300000 100000", None)], network)
        growth = times[1] / times[0] if len(times) == 2 else math.nan
        return (share["homogenized"] >= 0.9 and share["self-dual"] >= 0.6 and growth <= 15,
                f"proved {share['homogenized']:.0%} homogenized (target 90%), {share['self-dual']:.0%} self-dual (60%); "
                f"10x the size takes {growth:.0f}x (15)")

    def files(self):
        def check(key, e):
            if "refused" in e:
                done = self.call("bound", *self.source(key), seconds=5)
                said = done.stderr.replace(str(self.source(key)[0]), "").lower()
                require(done.returncode == 2 and e["refused"] in said and "   at " not in said, f"exit {done.returncode}: {said[:200]}")
            elif "H0" in e:
                result = self.ask("bound", *self.source(key), guarantee=e["guarantee"])
                holds(result, e["H0"], 1.02)
                require("B" not in e or result["partition"]["B"] == e["B"], "wrong partition")
            else:
                import numpy
                out, (path, *rest) = self.scratch / "read.npy", self.source(key)
                done = self.call("convert", path, out, *rest)
                require(done.returncode == 0, done.stderr[:200])
                a = numpy.load(out)
                require(a.shape == (e["rows"], e["columns"]), f"shape {a.shape}")
                i, j = numpy.indices(a.shape)
                near(float((a * (i + 1.0) * (j + 2)).sum()), e["weightedSum"], "weighted sum", 1e-9)

        self.each(self.cases("awkward") + self.cases("misread") + self.cases("formats"), check)
        return True, ""

    def faults(self):
        def check(key, e):
            name, command = key.split("/", 1)
            folder = self.options.corpus / name
            words = [folder / word if (folder / word).is_file() else word for word in command.split()]
            if "refused" in e and (done := self.call(*words, seconds=60)).returncode == 2:
                said = done.stderr.replace(str(folder), "").lower()
                return require(e["refused"] in said, f"the refusal does not name the cause: {said[:200]}")
            if "dimension" in e:
                done = self.call(*words, "--json")
                return require(done.returncode == 0 and json.loads(done.stdout)["partition"]["dimension"] == e["dimension"], done.stderr[:200])
            if e.get("orNearby") and self.ask(*words, guarantee=None)["guarantee"] == "nearby":
                return None
            require("value" in e or "refused" not in e, "not refused")
            result = self.ask(*words, guarantee=e.get("guarantee", "proved"), seconds=60)
            require(result["upper"] is not None, "no upper bound")
            if "value" in e:
                holds(result, e["value"], 1.02 if e["value"] else math.inf)

        self.each(self.cases("faults") + self.cases("matching"), check)
        return True, ""

    def point(self, values):
        path = self.scratch / "point.csv"
        path.write_text("".join(f"{v}\n" for v in values))
        return path

    def mixed(self):
        def closes(command, source, truth, *options):
            certificate = self.scratch / "certificate.json"
            certificate.unlink(missing_ok=True)
            holds(self.ask(command, *source, *options, "--gap", 1.000001, "--certificate", certificate), truth, 1.00001)
            path, *rest = source
            require(self.call("verify", path, certificate, *rest).returncode == 0, "verify rejects the certificate")
            certificate.write_text(json.dumps({**json.loads(certificate.read_text()), "upper": truth * 0.99, "lower": 0}))
            require(truth == 0 or self.call("verify", path, certificate, *rest).returncode == 1, "FALSE upper bound not rejected")

        def check(key, e):
            source = self.source(key)
            for command in ("local", "global"):
                for pair, truth in e.get(command, {}).items():
                    norm, residual = pair.split("/")
                    closes(command, source, truth, "--norm", norm, "--residual-norm", residual)
            if "at" in e:
                closes("local", [*source, "--at", self.point(e["at"][0])], e["at"][1])
            if "distance" in e:
                holds(self.ask("distance", *source, "--point", self.point(e["distance"][0])), e["distance"][1], 1.00001)

        self.each(self.cases("mixed"), check)
        return True, ""

    def bracket(self, words):
        """Runs 'COMMAND SOURCE OPTIONS' with the default time limit. SOURCE is netlib/NAME, models/NAME or FAMILY/SIZE/SEED."""
        command, name, *options = words.split()
        if name.startswith("netlib/"):
            source = [self.options.netlib / f"{name.split('/')[1]}.mps.gz"]
        elif name.startswith("models/"):
            source = [self.options.models / f"{name.split('/')[1]}.mps.gz"]
        else:
            path = self.scratch / "polyhedron.npz"
            subprocess.run([TOOLS / "polyhedra.py", *name.split("/"), path], check=True)
            source = [path, "--rhs", path] if command == "local" else [path]
        return self.ask(command, *source, *options, guarantee=None, seconds=60)

    def gaps(self):
        def check(key, known):
            result = self.bracket(key.split(": ")[1])
            lower, upper = result["lower"], math.inf if result["upper"] is None else result["upper"]
            require(lower <= (known[1] or math.inf) * 1.000001 and upper >= known[0] * 0.999999, f"FALSE: [{lower}, {upper}] misses {known}")
            gap = min(upper / lower, NO_BOUND) if lower > 0 else NO_BOUND
            print(f"{key}: gap {gap:.3g} from {lower:.3g}, in {result['seconds']:.0f} s", flush=True)
            require(result["guarantee"] != "unproved" and upper < math.inf, "no proved upper bound")
            return gap

        means = {}
        for group, cases in json.loads((self.options.corpus / "gaps.json").read_text()).items():
            absent = [name for name in ("netlib", "models") if getattr(self.options, name) is None and any(f"{name}/" in words for words in cases)]
            if absent:
                print(f"{group}: left out, since --{absent[0]} is not given", flush=True)
                continue
            failed = self.failed
            gaps = self.each([(f"{group}: {words}", known) for words, known in cases.items()], check)
            if gaps := gaps + [NO_BOUND] * (self.failed - failed):
                means[group] = geometric_mean(gaps)
        return (all(gap <= GAP_TARGETS[group] for group, gap in means.items()),
                "; ".join(f"{group} {gap:.3g} (target {GAP_TARGETS[group]})" for group, gap in means.items()))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("suite", choices="paper speed proof exact tight constants scale files faults mixed gaps".split())
    parser.add_argument("--tool", default="hoffman", help="the executable")
    parser.add_argument("--only", default="", help="run the cases whose name contains this")
    parser.add_argument("--corpus", type=Path, default=CORPUS)
    parser.add_argument("--netlib", type=Path, help="the folder of the Netlib LPs, as NAME.mps.gz")
    parser.add_argument("--models", type=Path, help="the folder of the energy, metabolic and MIPLIB models, as NAME.mps.gz")
    parser.add_argument("--formats", type=Path, help="a folder of public test files, with its expected.json")
    parser.add_argument("--seed", type=int, default=1, help="for generated matrices")
    options, start = parser.parse_args(), time.time()
    with tempfile.TemporaryDirectory() as scratch:
        suites = Suites(options, scratch)
        met, figure = getattr(suites, options.suite)()
    print(f"{options.suite}: {suites.passed} of {suites.passed + suites.failed} cases hold in {time.time() - start:.0f} s. {figure}")
    return 0 if met and suites.passed and not suites.failed else 1


if __name__ == "__main__":
    sys.exit(main())
