"""The fields of a certificate. A number there stands for the nearest double."""
import struct

import gmpy2
from gmpy2 import mpq

from hoffman_checker.arrays import sparse, vector


class Rejected(Exception):
    pass


def need(condition, why):
    if not condition:
        raise Rejected(why)


def unique(pairs):
    need(len(dict(pairs)) == len(pairs), "a field is repeated")
    return dict(pairs)


def number(x):
    need(type(x) in (int, float), "not a number")
    return mpq(*float(x).as_integer_ratio())


def numbers(xs, n):
    need(len(xs) == n, "a vector has the wrong length")
    return vector(map(number, xs))


def layers(xs, n):
    need(1 <= len(xs) <= 40, "a vector needs 1 to 40 layers")
    return sum(numbers(x, n) for x in xs)


def integers(text, n):
    xs = vector(mpq(gmpy2.mpz(x.removeprefix("+"), 10)) for x in text.split(" "))
    need(len(xs) == n, "an integer vector has the wrong length")
    return xs


def place(i, n):
    need(type(i) is int and 0 <= i < n, "an index is out of range")
    return i


def at(xs, i):
    return xs[place(i, len(xs))]


def ascending(rows, n):
    need(all(a < b for a, b in zip(rows, rows[1:])), "rows do not ascend")
    return [place(i, n) for i in rows]


def weights(item, n, field="values"):
    return dict(zip(ascending(item["rows"], n), numbers(item[field], len(item["rows"]))))


def fingerprint(A):
    return sparse_fingerprint(map(sparse, A))


def sparse_fingerprint(rows):
    h = 0xCBF29CE484222325
    for i, j, x in ((i, j, row[j]) for i, row in enumerate(rows) for j in sorted(row)):
        for word in (i << 32) + j, int.from_bytes(struct.pack(">d", int(x.numerator) / int(x.denominator)), "big"):
            h = (h ^ word) * 0x100000001B3 % 2**64
            h = (h << 29 | h >> 35) % 2**64
    return f"{h:016x}"
