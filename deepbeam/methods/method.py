"""The name by which the manual imports `deepbeam.common.method`."""

from ..common.method import Method, Range

__all__ = ["Method", "Range"]
