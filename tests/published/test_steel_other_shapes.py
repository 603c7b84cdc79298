"""AISC's examples for tees, angles, bars, a plate girder and a tube in torsion."""

from published.cases import FOOT, INCH, KIP, KIP_FT, KSI, steps, worked

from periksa.codes.sni1729 import axial, flexure, shapes, shear, torsion
from periksa.codes.sni1729.i_shape import IShape
from periksa.working import given

UNITS = {"in": INCH, "in2": INCH**2, "in3": INCH**3, "in4": INCH**4, "ksi": KSI}
KIP_IN = KIP * INCH
SHAPES = {
    "i": IShape, "box": shapes.Box, "pipe": shapes.Pipe, "tee": shapes.Tee, "angle": shapes.Angle,
    "double_angle": shapes.DoubleAngle, "bar": shapes.Bar, "rod": shapes.Rod,
}  # fmt: skip


def shape_of(i):
    named = {key: key.rpartition("_") for key in i}
    values = {name: i[key] * UNITS[unit] for key, (name, _, unit) in named.items() if unit in UNITS}
    return SHAPES[i["kind"]].of(
        G=11200 * KSI, **values, **{key: i[key] for key in ("one_leg", "tan_alpha") if key in i}
    )


def printed(term, wanted):
    lines = steps(term)
    return {key: lines[symbol] / unit for key, (symbol, unit) in wanted.items() if symbol in lines}


@worked("aisc_struts")
def test_struts(i):
    """Periksa takes connectors as snug-tight, so welded ones stand at Ki times their spacing."""
    spaced = i | ({"a_in": i["Ki"] * i["a_in"]} if "Ki" in i else {})
    strength = axial.compression_strength(shape_of(spaced), *[i["L_ft"] * FOOT] * 3)
    return printed(strength, {"Fey_ksi": ("F_ey", KSI), "Fe_FTB_ksi": ("F_e,FTB", KSI)}) | {"phiPn_kip": strength / KIP}


@worked("aisc_other_beams")
def test_beams(i):
    """Periksa gives an angle no Cb. With equal legs Mcr goes as Cb/Lb, so a shorter length stands for it."""
    cb = i.get("Cb", 1.0)
    if i["kind"] == "angle":
        strength = flexure.major_flexure(shape_of(i), i["Lb_ft"] * FOOT / cb).strength(1.0)
        return printed(strength, {f"M{part}_kipin": (f"M_{part}", KIP_IN) for part in ("cr", "nw", "nz")})
    found = flexure.major_flexure(shape_of(i), i["Lb_ft"] * FOOT)
    results = {"phiMn_kipft": found.strength(cb) / KIP_FT, "Lp_in": found.Lp / INCH, "Lr_in": found.Lr / INCH}
    return results | ({} if found.uniform is None else {"Mn_LTB_kipft": cb * found.uniform / KIP_FT})


@worked("aisc_tube_torsion")
def test_tube_torsion(i):
    shape = shape_of(i)
    strength = torsion.torsional_strength(shape)
    if "Tu_kipin" not in i:
        return {"phiTn_kipin": strength / KIP_IN}
    bending = given("M", i["Mu_kipin"] / i["phiMn_kipin"])
    sheared, twisted = i["Vu_kip"] * KIP / shear.major_shear_strength(shape), i["Tu_kipin"] * KIP_IN / strength
    return {"ratio": torsion.tube_interaction(given("P", 0.0), bending, sheared, twisted)}
