"""The name by which pages of release 1.0.0 import `deepbeam.beam.rules`."""

from deepbeam.beam.rules import *  # noqa: F403
