"""The name by which pages of release 1.0.0 import `deepbeam.jobs.validate`."""

from deepbeam.jobs.validate import *  # noqa: F403
