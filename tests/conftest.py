import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=30,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_kernel_cache(tmp_path_factory):
    """Keep compiled kernels out of the user's cache folder."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DTSYM_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
