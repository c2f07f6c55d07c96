#!/usr/bin/python3
"""Checks a certificate of a constant with the second checker. Exits 1 if it is rejected, and 2 on bad input."""
import argparse
import sys
from pathlib import Path

from gmpy2 import mpfr

from second.arguments import read_system, system_parser
from second.certificate import parse, verify
from second.problem import assumes_hard_rows
from second_checker import Rejected


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, parents=[system_parser()])
    parser.add_argument("certificate", type=Path)
    options = parser.parse_args()
    try:
        system = read_system(options)
        content = options.certificate.read_bytes()
    except (OSError, ValueError, IndexError, ZeroDivisionError) as error:
        parser.error(f"cannot read the input: {error}")
    try:
        certificate = parse(content)
        bounds = verify(system, certificate)
    except Rejected as reason:
        print(f"rejected: {reason}")
        return 1
    constant = certificate.get("constant", "H0")
    print(f"accepted: {certificate['lower']} <= {constant} <= {certificate['upper']}  ({bounds.guarantee})")
    print(f"The formulas give about {mpfr(bounds.lower):.17g} and {mpfr(bounds.upper):.17g}.")
    if bounds.perturbation:
        print(f"That is for a system whose rows have moved by a relative {mpfr(bounds.perturbation):.3g}.")
    if assumes_hard_rows(bounds.problem, certificate):
        print("It assumes that the hard rows have a solution.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
