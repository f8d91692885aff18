"""Property tests are seeded. `nox -s tests` draws a quarter of their cases, and `long` all.

`--hypothesis-profile=deep` draws many more, unseeded.
"""

import gc

from hypothesis import HealthCheck, settings

settings.register_profile(
    "full",
    max_examples=100,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
full = settings.get_profile("full")
settings.register_profile("quick", full, max_examples=25)
settings.register_profile("deep", full, max_examples=2000, derandomize=False)
settings.load_profile("full")


def pytest_collection_finish():
    """The libraries stay loaded, so the collector need not go through them again and again."""
    gc.freeze()
