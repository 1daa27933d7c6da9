"""The algebra of second-order cones {(t, v): t ≥ ‖v‖₂}, as an interior-point method needs it.

A point of p cones is a real array of shape (1 + d, p), whose first row holds the heads t.
"""

import numpy as np

from resense.arrays import Array


def reflect(u: Array) -> Array:
    return np.concatenate([u[:1], -u[1:]])


def determinant(u: Array) -> Array:
    tail = np.sqrt((u[1:] ** 2).sum(axis=0))
    return (u[0] - tail) * (u[0] + tail)


def product(u: Array, v: Array) -> Array:
    """The Jordan product u ∘ v, whose identity is (1, 0)."""
    result = u[0] * v + v[0] * u
    result[0] = (u * v).sum(axis=0)
    return result


def quotient(w: Array, u: Array) -> Array:
    """The v for which u ∘ v = w."""
    head = (reflect(u) * w).sum(axis=0) / determinant(u)
    result = (w - head * u) / u[0]
    result[0] = head
    return result


def boost(axis: Array, v: Array) -> Array:
    """Apply to `v` the hyperbolic rotation that takes (1, 0) to `axis`, of determinant 1."""
    head = (axis * v).sum(axis=0)
    result = v + (v[0] + head) / (1 + axis[0]) * axis
    result[0] = head
    return result


def inverse_reach(u: Array, direction: Array) -> float:
    """One over the longest step from `u` along `direction` that stays in every cone."""
    size = np.sqrt(determinant(u))
    seen = boost(reflect(u) / size, direction) / size
    return float((np.sqrt((seen[1:] ** 2).sum(axis=0)) - seen[0]).max())


class Scaling:
    """The Nesterov-Todd scaling W of a primal point and a dual slack: W slack = W⁻¹ primal."""

    def __init__(self, primal: Array, slack: Array) -> None:
        primal_size, slack_size = np.sqrt(determinant(primal)), np.sqrt(determinant(slack))
        p, s = primal / primal_size, slack / slack_size
        self.axis = (p + reflect(s)) / np.sqrt(2 + 2 * (p * s).sum(axis=0))
        self.factor = np.sqrt(primal_size / slack_size)
        self.point = self(slack)

    def __call__(self, v: Array) -> Array:
        return self.factor * boost(self.axis, v)
