import pytest


@pytest.fixture(params=["sqlite", "postgres"])
def backend(request):
    """Here, a test that uses `store` runs against both."""
    return request.param
