"""The name by which pages of release 1.0.0 import `deepbeam.jobs.analysis`."""

from deepbeam.jobs.analysis import *  # noqa: F403
