"""The model's combinations: what each contains, and whether it was exported or can be computed."""

from collections import defaultdict
from dataclasses import dataclass

from periksa.checks.actions.forces import CaseForces, State, combine
from periksa.checks.load_cases import LoadCases
from periksa.errors import InputError
from periksa.messages import Message, joined
from periksa.model.building import Building

_KINDS = ("add", "envelope", "absolute", "srss", "range")
_MAX_NESTING = 100


@dataclass(frozen=True)
class Definition:
    kind: str
    terms: tuple[tuple[str, float], ...]
    steel: str = ""  # "strength", "service" or "" as flagged for each material's design
    concrete: str = ""


class Catalogue:
    def __init__(self, building: Building, cases: LoadCases, forces: CaseForces) -> None:
        self.building = building
        self.cases = cases
        self.forces = forces
        self.exported = set(forces.cases)
        self.definitions: dict[str, Definition] = {}
        terms = defaultdict(list)
        for name, kind, steel, concrete, term, factor in building.combinations.itertuples(index=False):
            terms[name].append((term, factor))
            self.definitions[name] = Definition(kind, tuple(terms[name]), steel, concrete)
        self._contents: dict[str, dict[str, float]] = {}
        for name in self.definitions:
            self.contents(name)

    def contents(self, name: str, inside: tuple[str, ...] = ()) -> dict[str, float]:
        """The load cases under any nesting, each with the size of its factor."""
        if name in inside or len(inside) > _MAX_NESTING:
            loop = " > ".join((*inside[inside.index(name) if name in inside else -3 :], name))
            raise InputError(f"A combination contains itself: {loop}. Mend it in the model.")
        if name not in self.definitions:
            return {name: 1.0}
        if name not in self._contents:
            definition = self.definitions[name]
            sizes: defaultdict[str, float] = defaultdict(float)
            for term, factor in definition.terms:
                for case, size in self.contents(term, (*inside, name)).items():
                    share = abs(factor) * size
                    sizes[case] = max(sizes[case], share) if definition.kind == "envelope" else sizes[case] + share
            self._contents[name] = {case: size for case, size in sizes.items() if size}
        return self._contents[name]

    def is_action(self, name: str) -> bool:
        return all(map(self.cases.is_action, self.contents(name)))

    def may_be_factored(self, name: str) -> bool:
        """False only where the definition shows that no load is above its service value."""
        for case, size in self.contents(name).items():
            undefined = self.cases.kinds.get(case) == "combination"
            if undefined or size * max(map(abs, self.cases.patterns.get(case, {"": 1.0}).values())) > 1.001:
                return True
        return False

    def load_types(self, name: str) -> set[str]:
        return {kind for case in self.contents(name) for kind in self.cases.load_types.get(case, ())}

    def is_available(self, name: str) -> bool:
        return name in self.exported or self.is_computable(name)

    def is_computable(self, name: str) -> bool:
        """From the forces of its terms. Only linear results may be added up."""
        definition = self.definitions.get(name)
        return (
            definition is not None
            and definition.kind in _KINDS
            and all(
                self.cases.kinds.get(term) in ("static", "spectrum", "combination") and self.is_available(term)
                for term, factor in definition.terms
                if factor
            )
            and bool(self.contents(name))
        )

    def is_envelope(self, name: str) -> bool:
        """An envelope of other combinations, which adds nothing to them."""
        definition = self.definitions.get(name)
        return (
            definition is not None
            and definition.kind == "envelope"
            and all(factor == 1 and self.cases.kinds.get(term) == "combination" for term, factor in definition.terms)
        )

    def unwrapped(self, names: list[str]) -> list[str]:
        """Envelopes replaced by the combinations inside them."""
        inner = (
            self.unwrapped([term for term, _ in self.definitions[name].terms]) if self.is_envelope(name) else [name]
            for name in names
        )
        return list(dict.fromkeys(name for own in inner for name in own))

    def states(self, name: str) -> list[State]:
        if name in self.exported:
            return self.forces.states(name, self.cases.kinds.get(name, ""))
        definition = self.definitions[name]
        terms = [(factor, self.states(term)) for term, factor in definition.terms if factor]
        return [combine(name, definition.kind, terms)]

    def formula(self, name: str) -> str:
        definition = self.definitions[name]
        terms = [Message("{factor:.4g} {name}", factor=factor, name=term) for term, factor in definition.terms]
        if definition.kind != "add":
            return Message("{kind}({terms})", kind=definition.kind, terms=joined(terms))
        later = [
            Message("{sign} {factor:.4g} {name}", sign="-" if factor < 0 else "+", factor=abs(factor), name=term)
            for term, factor in definition.terms[1:]
        ]
        return joined([*terms[:1], *later], " ")
