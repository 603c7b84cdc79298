"""The changes made to a module, one at a time."""

import ast
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import CodeType
from typing import Any

_FACTOR = 1.03
_OPERATORS = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.FloorDiv: ast.Mult,
    ast.Mod: ast.Div, ast.Pow: ast.Mult, ast.BitAnd: ast.BitOr, ast.BitOr: ast.BitAnd, ast.And: ast.Or, ast.Or: ast.And,
}  # fmt: skip
_COMPARISONS = {
    ast.Lt: (ast.LtE, ast.GtE), ast.LtE: (ast.Lt, ast.Gt), ast.Gt: (ast.GtE, ast.LtE), ast.GtE: (ast.Gt, ast.Lt),
    ast.Eq: (ast.NotEq,), ast.NotEq: (ast.Eq,), ast.In: (ast.NotIn,), ast.NotIn: (ast.In,),
    ast.Is: (ast.IsNot,), ast.IsNot: (ast.Is,),
}  # fmt: skip
_BOUNDS = [("least", "largest"), ("min", "max"), ("minimum", "maximum"), ("fmin", "fmax")]
_PAIRS = [*_BOUNDS, ("argmin", "argmax"), ("any", "all"), ("sin", "cos")]
_OPPOSITES = {name: other for pair in _PAIRS for name, other in (pair, pair[::-1])}
_NOT_ARITHMETIC = ("annotation", "returns", "decorator_list")


@dataclass(frozen=True)
class Mutant:
    module: "Module"
    original: ast.AST
    changed: ast.AST
    lines: range  # of its statement
    defines: frozenset[str]  # the names whose values it changes, if it runs on import

    def __str__(self) -> str:
        before, after = (ast.unparse(node).partition("\n")[0] for node in (self.original, self.changed))
        return f"{self.module.path}:{self.original.lineno}:{self.original.col_offset}: {before} -> {after}"

    def as_count(self) -> "Mutant | None":
        """An index or a count cannot change by 3%, so it changes by one."""
        if isinstance(self.original, ast.Constant) and type(self.original.value) is int:
            return Mutant(self.module, self.original, ast.Constant(self.original.value + 1), self.lines, self.defines)
        return None

    def code(self) -> CodeType:
        """This changes the module's tree, so call it only in a fork."""
        ast.fix_missing_locations(ast.copy_location(self.changed, self.original))
        self.original.__class__, self.original.__dict__ = type(self.changed), self.changed.__dict__
        tree = self.module.tree
        # A swap may need a name that the module does not import.
        tree.body[:0] = ast.parse("from periksa.working import largest, least").body
        return compile(tree, str(self.module.path.resolve()), "exec")


@dataclass(frozen=True)
class Module:
    path: Path

    @cached_property
    def tree(self) -> ast.Module:
        return ast.parse(self.path.read_text(encoding="utf-8"))

    @cached_property
    def nodes(self) -> list[tuple[ast.AST, range, frozenset[str]]]:
        return [found for statement in self.tree.body for found in _walk(statement, statement, _names(statement))]

    def mutants(self) -> list[Mutant]:
        return [Mutant(self, node, new, lines, names) for node, lines, names in self.nodes for new in _changes(node)]


def name_of(node: ast.AST) -> str | None:
    return node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else None


def _names(statement: ast.stmt) -> frozenset[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return frozenset([statement.name])
    return frozenset(n.id for n in ast.walk(statement) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))


def _walk(node: ast.AST, statement: ast.stmt, names: frozenset[str]) -> Iterator[tuple[ast.AST, range, frozenset[str]]]:
    """Every node that computes something, with its statement's lines and the names that it defines on import."""
    if _is_about_types(node):
        return
    statement = node if isinstance(node, ast.stmt) else statement
    if hasattr(node, "lineno"):
        last = node.end_lineno if hasattr(statement, "body") else statement.end_lineno
        yield node, range(statement.lineno, last + 1), names
    for field, value in ast.iter_fields(node):
        on_import = frozenset() if isinstance(node, ast.FunctionDef) and field == "body" else names
        if isinstance(node, ast.ClassDef) and isinstance(value, list) and on_import:
            on_import |= {item.name for item in value if isinstance(item, ast.FunctionDef)}
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in _NOT_ARITHMETIC:
                yield from _walk(child, statement, on_import)


def _is_about_types(node: ast.AST) -> bool:
    match node:
        case ast.Assert() | ast.keyword(arg="strict") | ast.AnnAssign(annotation=ast.Name(id="TypeAlias")):
            return True
    return isinstance(node, ast.Call) and name_of(node.func) == "isinstance"


def _with(node: ast.AST, **fields: Any) -> ast.AST:
    changed = copy(node)
    vars(changed).update(fields)
    return changed


def _changes(node: ast.AST) -> Iterator[ast.AST]:
    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value) | float(value)):
            yield ast.Constant(float(f"{value * _FACTOR if value else _FACTOR - 1:.10g}"))
        case ast.BinOp(op=op) | ast.AugAssign(op=op) | ast.BoolOp(op=op) if type(op) in _OPERATORS:
            yield _with(node, op=_OPERATORS[type(op)]())
        case ast.UnaryOp(operand=operand):
            yield copy(operand)
        case ast.Compare(ops=ops):
            for place, op in enumerate(ops):
                for other in _COMPARISONS[type(op)]:
                    yield _with(node, ops=[*ops[:place], other(), *ops[place + 1 :]])
        case ast.IfExp(body=body, orelse=orelse):
            yield _with(node, body=orelse, orelse=body)
        case ast.Name(id=name) if name in _OPPOSITES and name not in _BOUNDS[0]:
            yield _with(node, id=_OPPOSITES[name])
        case ast.Attribute(attr=name) if name in _OPPOSITES:
            yield _with(node, attr=_OPPOSITES[name])
        case ast.Call():
            yield from _changed_calls(node)


def _changed_calls(call: ast.Call) -> Iterator[ast.AST]:
    name, args = name_of(call.func), call.args
    if name == "where":
        yield _with(call, args=[args[0], args[2], args[1]])
    if name in _BOUNDS[0]:
        yield _with(call, func=_with(call.func, id=_OPPOSITES[name]))
    if len(args) > 1 and any(name in pair for pair in _BOUNDS):
        # Each bound in turn is left out, by putting a neighbour in its place.
        for place in range(len(args)):
            yield _with(call, args=[*args[:place], args[place - 1], *args[place + 1 :]])
