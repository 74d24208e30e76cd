"""The name by which pages of release 1.0.0 import `deepbeam.beam.keys`."""

from deepbeam.beam.keys import *  # noqa: F403
