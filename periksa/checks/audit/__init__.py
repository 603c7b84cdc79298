"""An audit of the program's model and output: do they agree with each other, with statics and with the site?"""

from periksa.checks.audit.combinations import audit_combinations
from periksa.checks.audit.design import compare_design
from periksa.checks.audit.equilibrium import audit_joints
from periksa.checks.audit.ledger import Coverage, Ledger
from periksa.checks.audit.loads import AppliedLoads
from periksa.checks.audit.magnitudes import audit_periods, audit_units
from periksa.checks.audit.properties import audit_cracking, audit_materials, audit_sections
from periksa.checks.audit.spectrum import audit_spectrum
from periksa.checks.audit.totals import Reactions, audit_base, audit_loads, audit_mass
from periksa.checks.context import Context, Output
from periksa.checks.members import member_table
from periksa.messages import Message


def audit(context: Context, output: Output) -> None:
    building = context.building
    if building.members.empty and building.base_reactions.empty and building.modes.empty:
        return
    ledger = Ledger(output)
    members = member_table(context)
    applied, reactions = AppliedLoads(context, members), Reactions(context)
    close = ledger.close
    close("stations", Message("Stations against member lengths"), _stations(context, output, ledger))
    close("units", Message("Units of the frame forces"), audit_units(context, members, applied, ledger))
    close("base", Message("Joint reactions against base reactions"), audit_base(reactions, ledger))
    coverage, balanced = audit_loads(applied, reactions, ledger)
    close("loads", Message("Reactions against applied loads"), coverage)
    close("joints", Message("Equilibrium at joints"), audit_joints(context, applied, balanced, ledger))
    close("combinations", Message("Combinations against their cases"), audit_combinations(context, ledger))
    close("mass", Message("Mass against weight"), audit_mass(context, reactions, ledger))
    close("periods", Message("Period against height"), audit_periods(context, ledger))
    close("spectrum", Message("The model's spectrum against the site's"), audit_spectrum(context, ledger))
    close("sections", Message("Section properties against dimensions"), audit_sections(context, ledger))
    close("materials", Message("Material properties"), audit_materials(context, members, ledger))
    close("cracking", Message("Cracked stiffness of concrete"), audit_cracking(context, members, ledger))
    compare_design(context, members, output)
    ledger.apply_doubts()


def _stations(context: Context, output: Output, ledger: Ledger) -> Coverage:
    """The comparison itself is made with the member checks, which depend on it."""
    ledger.differs = any(finding.id == "model.length_mismatch" for finding in output.findings)
    lengths = context.building.members["length"].iloc[sorted(set(context.catalogue.forces.member.tolist()))]
    if count := int(lengths.notna().sum()):
        return True, Message("Members compared: {count}.", count=count)
    return False, Message("Needs frame forces, connectivity and joint coordinates.")
