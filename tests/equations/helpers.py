"""Expected values in this folder are the clauses worked in plain floats, or figures with their derivation or source."""

import numpy as np
import pytest

from periksa.working import Term, given

cases = pytest.mark.parametrize


def terms(*values):
    return tuple(given("x", value) for value in values)


def term(value):
    return given("x", value)


def _numbers(found):
    if isinstance(found, list | tuple):
        return [_numbers(item) for item in found]
    return np.squeeze(found.value if isinstance(found, Term) else found)


def same(found, expected, rel=1e-9, near=1e-12):
    """NaN equals only NaN."""
    np.testing.assert_allclose(_numbers(found), expected, rtol=rel, atol=near)


def beside(*limits):
    """1% below and above each limit."""
    return [limit * share for limit in limits for share in (0.99, 1.01)]


def around(*limits):
    """Each limit itself too."""
    return [limit * share for limit in limits for share in (0.99, 1, 1.01)]


def line(x, start, end):
    """On the straight line through two points."""
    return start[1] + (end[1] - start[1]) * (x - start[0]) / (end[0] - start[0])
