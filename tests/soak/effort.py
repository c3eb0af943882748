"""Each soak test has a short form for `make test`, and a long one for `make soak`."""

import os

from hypothesis import HealthCheck, settings


def effort(short, long):
    return long if os.environ.get("SOAK") else short


def seeded(short, long, **more):
    quiet = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
    return settings(max_examples=effort(short, long), derandomize=True, **quiet, **more)
