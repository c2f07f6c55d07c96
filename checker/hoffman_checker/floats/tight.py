"""The kind `tight` of docs/certificate-tight.md."""
from itertools import product

import numpy as np
from gmpy2 import mpfr, mpq, sqrt

from hoffman_checker.arrays import DUAL, Span, combine, eye, sparse, times, vector, zeros
from hoffman_checker.fields import ascending, at, layers, need, number, numbers, place, weights
from hoffman_checker.floats.algebra import INF, ZERO, cholesky, norm, real
from hoffman_checker.floats.joint import alpha_and_beta, split


def ellipsoid(b, item, m, residuals):
    """Tests the form on the span itself, so the manual's kernel vectors are not needed."""
    R, slacks = number(item["radius"]), []
    need(R > 0, "an ellipsoid's radius is not positive")
    for side in item["sides"]:
        ceiling, v = b.side(weights(side["weights"], m), residuals)
        need(number(side.get("pad", 0)) >= 0, "a pad is negative")
        slacks.append(real(np.append(-v, (ceiling + number(side.get("pad", 0))) / R)))
    partners = {}
    for p in item["products"]:
        need(number(p["weight"]) >= 0, "a product's weight is negative")
        first = place(p["first"], len(slacks))
        partners[first] = partners.get(first, 0) + number(p["weight"]) * at(slacks, p["second"])
    form = real(np.diag(vector([-1] * len(b.Q) + [1])))
    for first, partner in partners.items():
        form -= np.outer(slacks[first], partner)

    def serves(delta):
        return cholesky((form + form.T) / 2 + delta * eye(len(form))) is not None

    low, delta = ZERO, ZERO if serves(ZERO) else mpfr(1)
    while delta - low > 1e-12:
        middle = (low + delta) / 2
        low, delta = (low, middle) if serves(middle) else (middle, delta)
    need(delta < 1, "an ellipsoid's form is not positive")
    return R * sqrt((1 + delta) / (1 - delta))


def relation(item, on_L, m):
    """The row and all weights of a relation. on_L holds the rows of N modulo the span of the blocks."""
    i, y, solved = place(item["row"], m), weights(item["given"], m), ascending(item["solved"], m)
    need(all(j in on_L for j in [i] + solved) and not y.keys() & solved, "a relation names a wrong row")
    span, rest = Span(), dict(on_L[i])
    for j in solved:
        span.add(on_L[j] | {~j: mpq(-1)})
    for j in y.keys() & on_L.keys():
        for k, x in on_L[j].items():
            rest[k] = rest.get(k, 0) - y[j] * x
    rest = span.reduce(rest)
    need(all(k < 0 for k in rest), "a relation has no exact solution")
    return i, y | {~k: x for k, x in rest.items()}


def lemmas(items, members, gauges, N):
    """The supplies and the radius of the last lemma. Row k of gauges holds their values at basis vector k."""
    done, supplies, radii = [], [], []

    def support(eta, wanted):
        reached, stack, found, length = set(), list(wanted), {}, norm(eta)
        while stack:
            if (k := stack.pop()) not in reached:
                reached.add(k)
                stack += [j for _, uses in done[k] for j, _ in uses]
        for k in sorted(reached):
            by_cases = max(eta @ xi + sum(a * found[j] for j, a in uses) for xi, uses in done[k])
            found[k] = min(length * radii[k], by_cases)
        return found

    for item in items:
        loose = [case.get("loose") for case in item["cases"]]
        required = {None} if item.get("conflict") is None else at(members, item["conflict"])
        need(required <= set(loose) <= {None, *N}, "a lemma lacks a case, or its loose row is not in N")
        cases, supply, radius = [], np.full(gauges.shape[1], mpfr(1e150)), ZERO
        for case, row in zip(item["cases"], loose):
            xi = zeros(len(gauges)) if case.get("shift") is None else numbers(case["shift"], len(gauges))
            xi = vector(mpfr(x, 53) for x in xi)  # exact, and faster to multiply
            uses = [(place(j, len(done)), mpfr(number(a))) for j, a in zip(case["lemmas"], case["scales"], strict=True)]
            need(all(a > 0 for _, a in uses), "a scale is not positive")
            value = sum((a * supplies[j] for j, a in uses), xi @ gauges)
            if row is not None:
                value[N.index(row)] = INF
            found = support(xi, [j for j, _ in uses] if any(xi) else [])
            square = xi @ xi + 2 * sum(a * found.get(j, 0) for j, a in uses) + sum(a * radii[j] for j, a in uses) ** 2
            supply, radius = np.minimum(supply, value), max(radius, sqrt(max(square, 0)))
            cases.append((xi, uses))
        done.append(cases)
        supplies.append(supply)
        radii.append(radius)
    return supplies[-1], radii[-1]


def rows_on_kernel(A, blocks, N):
    span = Span()
    for i in (i for b in blocks for i in b.rows):
        span.add(sparse(A[i]))
    return {i: span.reduce(sparse(A[i])) for i in N}


def face_cover(A, blocks, N, cover, demand, points):
    """θ, and the length and the supplies that it multiplies."""
    (m, n), on_L = A.shape, rows_on_kernel(A, blocks, N)
    h = dict(zip(N, numbers(cover["limits"], len(N))))
    need(all(h[i] > 0 and h[i] >= demand[i] for i in N), "a limit is below its demand")

    members = []
    for i, y in (relation(item, on_L, m) for item in cover["conflicts"]):
        need(sum(x * h[j] for j, x in y.items() if j in h) < h[i], "a conflict is none")
        members.append({i} | {j for j, x in y.items() if j in h and x < 0})

    basis = real(vector(layers(z, n) for z in cover["basis"]).reshape(-1, n))
    Z = sqrt(max((norm(row, "1") for row in times(basis, basis.T)), default=0))
    for b in blocks:
        basis[:, b.columns] -= times(times(basis[:, b.columns], b.Q.T), b.Q)
    gauges = np.vstack([times(A[N], basis.T)] + ([] if points == "2" else [basis.T, -basis.T])).T
    supply, radius = lemmas(cover["lemmas"], members, gauges, N)
    need(all(supply[:len(N)] > 0), "the last lemma does not supply every row of N")
    theta = max((h[i] / s for i, s in zip(N, supply)), default=0)
    return theta, Z * radius, supply


def tight(A, proof, points, residuals):
    (m, n), (blocks, N), cover = A.shape, split(A, proof), proof["cover"]
    radii = {b: b.rho for b in blocks}
    need(points == "2" or not proof["corners"], "corners need Euclidean points")
    for b in (at(blocks, g) for g in proof["corners"]):
        corners, epsilon = b.corners()
        radii[b] = min(radii[b], max(map(norm, corners)) + epsilon)
    for item in proof["ellipsoids"]:
        b = at(blocks, item["block"])
        radii[b] = min(radii[b], ellipsoid(b, item, m, residuals))
    for item in proof.get("supports") or []:
        need(residuals != "inf", "supports do not hold for max-norm residuals")
        b = at(blocks, item["block"])
        radii[b] = min(radii[b], sum(alpha_and_beta(A, b, item["supports"])))
    r = norm(radii.values(), "2" if residuals == "inf" else "inf")

    on_L = rows_on_kernel(A, blocks, N)
    demand = {i: 1 + sum(norm(A[i, b.columns]) * radii[b] for b in blocks) for i in N}
    for i, y in (relation(item, on_L, m) for item in proof["demands"]):
        on_N = {j: x for j, x in y.items() if j in on_L}
        need(all(x >= 0 for x in on_N.values()), "a demand has a negative weight on N")
        v, sides = combine(on_N, A), [b.slope({j: y[j] for j in b.rows if j in y}, residuals) for b in blocks]
        leftover = norm([norm(t + b.along(v)) for b, (_, _, t) in zip(blocks, sides)])
        shared = norm([*on_N.values(), *(slope for slope, _, _ in sides)], DUAL[residuals])
        demand[i] = min(demand[i], shared + sum(error for _, error, _ in sides) + r * leftover)
    theta, length, supply = face_cover(A, blocks, N, cover, demand, points)
    E = norm([r, theta * length])
    if points == "2":
        return E

    owner = {j: b for b in blocks for j in b.columns}
    reach = {(j, sign): radii[owner[j]] if j in owner else 0 for j in range(n) for sign in (1, -1)}
    for item, (sign, field) in product(proof["ranges"], [(1, "upper"), (-1, "lower")]):
        j = place(item["column"], n)
        b = owner[j]
        ceiling, v = b.side(weights(item[field], m), residuals)
        reach[j, sign] = min(reach[j, sign], ceiling + radii[b] * norm(v - sign * b.Q[:, b.columns.index(j)]))
    plus, minus = supply[len(N):].reshape(2, n)
    box = [max(reach[j, 1] - theta * minus[j], reach[j, -1] - theta * plus[j]) for j in range(n)]
    return min(norm(box, points), E * sqrt(n) if points == "1" else E)
