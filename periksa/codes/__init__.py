"""The standards' equations: pure functions of arrays in N, mm, MPa and s, one package per standard.

Functions that take `Operand`s return `Term`s, which carry their own working. Outside a clause's
range the value is NaN, which no check can turn into a pass.
"""

GRAVITY = 9806.65  # mm/s²
