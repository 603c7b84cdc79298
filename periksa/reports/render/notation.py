"""The working as mathematics. One walk of the expression serves MathML, typst and Word."""

import re
from abc import ABC, abstractmethod

from periksa.messages import Message
from periksa.reports.language import Language
from periksa.working import Expression, Step, figure

_SIGNS = {"-": "−"}
_RATIO = Message("ratio")


class Notation(ABC):
    """A format supplies the few shapes below, as markup."""

    def __init__(self, language: Language) -> None:
        self.language = language

    @abstractmethod
    def text(self, text: str) -> str: ...

    @abstractmethod
    def operator(self, sign: str) -> str: ...

    @abstractmethod
    def row(self, *parts: str) -> str: ...

    @abstractmethod
    def subscript(self, base: str, below: str) -> str: ...

    @abstractmethod
    def power(self, base: str, exponent: str) -> str: ...

    @abstractmethod
    def fraction(self, above: str, below: str) -> str: ...

    @abstractmethod
    def root(self, inside: str) -> str: ...

    @abstractmethod
    def brackets(self, inside: str) -> str: ...

    def sides(self, step: Step) -> list[str]:
        """Symbol, formula, numbers and value, each with its equals sign, so that a line can break between them."""
        value, unit = step.shown
        sides = [self.symbol(step.symbol)]
        if step.expression is not None:
            sides += [self.expression(step.expression, numbers) for numbers in (False, True)]
        sides = [side for side in dict.fromkeys(sides) if side != self.number(value)]
        sides.append(self.row(self.number(value), *([self.text(f"\u202f{unit}")] if unit else [])))
        return [sides[0], *(self.row(self.operator("="), side) for side in sides[1:])]

    def condition(self, test: Expression) -> list[str]:
        """In symbols, and in values."""
        left, right = (self.number(side.value) for side in test.operands)
        return [self.expression(test, False), self.brackets(self.row(left, self.operator(test.operation), right))]

    def symbol(self, symbol: str) -> str:
        """A subscript runs from its underscore to the next bracket or stroke, as in (kl_u/r)_2."""
        pieces = re.findall(r"([^_/()]+|[/()])(?:_([^/()]+))?", symbol.replace("ratio", self.language(_RATIO)))
        return self.row(*(self.subscript(self.text(b), self.text(sub)) if sub else self.text(b) for b, sub in pieces))

    def number(self, value: float) -> str:
        digits, _, exponent = figure(value).partition("e")
        number = self.text(self.language.number(digits).replace("-", "−"))
        if not exponent:
            return number
        return self.row(
            number, self.text("×"), self.power(self.text("10"), self.text(str(int(exponent)).replace("-", "−")))
        )

    def expression(self, node: Expression, numbers: bool) -> str:
        if not node.operands:
            if node.symbol and not numbers:
                return self.symbol(node.symbol)
            return self.brackets(self.number(node.value)) if node.value < 0 else self.number(node.value)
        parts = [self.expression(operand, numbers) for operand in node.operands]
        first = node.operands[0]
        if node.operation == "/":
            return self.fraction(*parts)
        if node.operation == "√":
            return self.root(parts[0])
        if node.operation == "^":
            # A negative number has its brackets already.
            is_number = numbers or not first.symbol
            compound = first.operands or (is_number and first.value > 0 and "e" in figure(first.value))
            return self.power(self.brackets(parts[0]) if compound else parts[0], parts[1])
        if node.operation.isalpha():
            between = self.text(";\u00a0" if self.language.decimal_mark == "," else ",\u00a0")
            inside = [piece for part in parts for piece in (between, part)][1:]
            return self.row(self.text(node.operation), self.brackets(self.row(*inside)))
        # A fraction's bar groups it already.
        left, right = (
            self.brackets(part) if node.needs_brackets(i) and node.operands[i].operation != "/" else part
            for i, part in enumerate(parts)
        )
        if node.operation == "-" and not (first.symbol or first.operands or first.value):
            return self.row(self.operator("−"), right)
        sign = ("×" if numbers else "·") if node.operation == "*" else _SIGNS.get(node.operation, node.operation)
        return self.row(left, self.operator(sign), right)
