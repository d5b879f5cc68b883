import os

import pytest
from tests.browser.lab import chromium_path, launched, opened, served


@pytest.fixture(scope="module")
def chromium():
    if chromium_path() is None:
        stop = pytest.fail if os.environ.get("TRAGLAST_REQUIRE_BROWSER") else pytest.skip
        stop("no Chromium on PATH; install it, or name it in CHROMIUM")
    with launched() as browser:
        yield browser


@pytest.fixture(scope="module")
def server(chromium, tmp_path_factory):
    with served(tmp_path_factory.mktemp("lab")) as running:
        yield running


@pytest.fixture(scope="module")
def lab(chromium, server):
    with opened(chromium, server) as lab:
        yield lab
