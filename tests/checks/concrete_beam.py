"""Section B, of 300 x 600 mm, with its bars as on a drawing."""

from checks.by_hand import bar, concrete_bending


def drawn(top, bottom, ties="D10-100"):
    return {"B": {"top": top, "bottom": bottom, "ties": ties, "fy_MPa": 420}}


def bending(pulled, pushed):
    """Of section B, with these counts of D20."""
    return concrete_bending(300, 600, [(pulled * bar(20), 540), (pushed * bar(20), 60)])
