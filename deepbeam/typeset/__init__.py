"""Typesets expressions. It knows nothing of concrete, and nothing of documents."""

from .dialects import LATEX, MATHML, TEXT, TYPST, Dialect
from .lines import comparison, declared_units, definition, equation, formula, name, plain, spans

__all__ = [
    "LATEX", "MATHML", "TEXT", "TYPST", "Dialect",
    "comparison", "declared_units", "definition", "equation", "formula", "name", "plain", "spans",
]  # fmt: skip
