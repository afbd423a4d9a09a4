import pytest

from tests.running import Site, empty_database


@pytest.fixture
def site(tmp_path):
    """A new site, on the kind of database that the tests run on."""
    with empty_database() as url:
        yield Site(tmp_path / "data", url)
