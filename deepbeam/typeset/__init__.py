"""Typesets expressions. It knows nothing of concrete, and nothing of documents."""

from .dialects import LATEX, MATHML, TEXT, TYPST, Dialect
from .lines import (
    comparison,
    comparison_in_text,
    declared_units,
    definition,
    definition_in_text,
    equation,
    equation_in_text,
    formula,
    name,
    plain,
    spans,
)

__all__ = [
    "LATEX", "MATHML", "TEXT", "TYPST", "Dialect",
    "comparison", "comparison_in_text", "declared_units", "definition", "definition_in_text", "equation",
    "equation_in_text", "formula", "name", "plain", "spans",
]  # fmt: skip
