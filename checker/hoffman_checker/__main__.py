"""Checks a certificate of hoffman, with none of its code. Exits 1 if it is rejected, and 2 on bad input."""
import argparse
import contextlib
import sys
import zlib
from pathlib import Path

from gmpy2 import mpfr

from hoffman_checker.arguments import read_given, system_parser
from hoffman_checker.certificate import parse
from hoffman_checker.fields import Rejected
from hoffman_checker.judge import judge
from hoffman_checker.statement import statement


def main() -> int:
    parser = argparse.ArgumentParser("hoffman-checker", description=__doc__, parents=[system_parser()])
    parser.add_argument("certificate", type=Path, help="a file saved with --certificate")
    parser.add_argument("--show-rows", action="store_true", help="print every row as it was read")
    options = parser.parse_args()
    try:
        certificate = parse(options.certificate.read_bytes())
        given = read_given(options, certificate)
        verdict = judge(given, certificate)
    except (OSError, ValueError, EOFError, zlib.error) as error:
        parser.exit(2, f"cannot read the input: {error}\n")
    except MemoryError:
        parser.exit(2, "the system is too large for this checker, and nothing is checked\n")
    except Rejected as reason:
        print(f"rejected: {reason}")
        return 1
    lines = [f"accepted ({verdict.guarantee})", *verdict.claims]
    lines += [f"provided that {condition}" for condition in verdict.conditions]
    if verdict.perturbation:
        lines.append(f"all for a system whose rows have moved by a relative {mpfr(verdict.perturbation):.3g}")
    lines += [f"as read from {options.file}:", *(f"  {line}" for line in statement(given, options.show_rows))]
    # A reader such as `head` may leave early.
    with contextlib.suppress(BrokenPipeError):
        print(*lines, sep="\n", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
