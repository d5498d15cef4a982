"""The nodes and weights of 15th-order Gauss–Radau collocation, derived to 40 digits.

Over a step, with s from 0 to 1, the acceleration is a + Σ d[j] L[j](s). Here d[j] is its change
from the start to inner node j, and L[j] is the polynomial that is 1 there and 0 at the other nodes.
"""

from decimal import Decimal, localcontext
from math import comb

import numpy as np

from orbitviz.physics.model.checks import Array

INNER = 7


def _value(polynomial: list[Decimal], s: Decimal) -> Decimal:
    total = Decimal(0)
    for coefficient in reversed(polynomial):
        total = total * s + coefficient
    return total


def _integral(polynomial: list[Decimal]) -> list[Decimal]:
    return [Decimal(0), *(c / (power + 1) for power, c in enumerate(polynomial))]


def _inner_nodes() -> list[Decimal]:
    """The roots other than 0 of P₇ + P₈, the Legendre polynomials moved onto [0, 1]."""
    polynomial = [
        Decimal(sum((-1) ** (n + k) * comb(n, k) * comb(n + k, k) for n in (INNER, INNER + 1)))
        for k in range(1, INNER + 2)
    ]
    slope = [power * c for power, c in enumerate(polynomial)][1:]
    nodes = [Decimal(s) for s in sorted(np.roots([float(c) for c in polynomial[::-1]]).real)]
    for _ in range(3):
        nodes = [s - _value(polynomial, s) / _value(slope, s) for s in nodes]
    # The weights must suit the nodes as the stepper sees them: rounded to floats.
    return [Decimal(float(s)) for s in nodes]


def _lagrange(node: Decimal, nodes: list[Decimal]) -> list[Decimal]:
    zero, polynomial = Decimal(0), [Decimal(1)]
    for other in (zero, *nodes):
        if other != node:
            terms = zip([zero, *polynomial], [*polynomial, zero], strict=True)
            polynomial = [(raised - other * kept) / (node - other) for raised, kept in terms]
    return polynomial


def _derive() -> tuple[Array, ...]:
    with localcontext(prec=40):
        nodes = _inner_nodes()
        stops = [*nodes, Decimal(1)]
        basis = [_lagrange(node, nodes) for node in nodes]
        once = [_integral(polynomial) for polynomial in basis]
        twice = [_integral(polynomial) for polynomial in once]
        tables = (
            stops,
            [[_value(polynomial, s) for polynomial in once] for s in stops],
            [[_value(polynomial, s) for polynomial in twice] for s in stops],
            [[polynomial[power + 1] for polynomial in basis] for power in range(INNER)],
        )
    return tuple(np.array(table, dtype=float) for table in tables)


# NODES holds the inner nodes and then 1. Row i of TO_VELOCITY and TO_POSITION weighs d for the
# first and second integrals up to NODES[i]. Row k of TO_POWERS gives the coefficient of s^(k+1).
NODES, TO_VELOCITY, TO_POSITION, TO_POWERS = _derive()
