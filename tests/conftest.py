"""How the tests run, and headless Chromium for those that open pages."""

import gc
import os

import pytest

from tools.editor import CHROMIUM

DESKTOP = {"width": 1280, "height": 900}

gc.set_threshold(200_000)  # as the command sets it


def in_browser(item):
    return "chromium" in getattr(item, "fixturenames", ())


def quick(items):
    """The first case of each test that is not marked slow and needs no browser."""
    first = {}
    for item in items:
        if not (in_browser(item) or item.get_closest_marker("slow")):
            first.setdefault(item.nodeid.partition("[")[0], item)
    return list(first.values())


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help=quick.__doc__)


def pytest_collection_modifyitems(config, items):
    """The browser's files are the longest, so they start first. The notebooks, which are short, level the workers."""
    if config.getoption("--quick"):
        kept = quick(items)
        config.hook.pytest_deselected(items=list(set(items) - set(kept)))
        items[:] = kept
    long = {item.path for item in items if in_browser(item)}
    items.sort(key=lambda item: (item.path not in long, item.path.suffix == ".ipynb"))


def pytest_collection_finish():
    gc.freeze()  # the modules and the tests last to the end, so the collector need not visit them


def unavailable(reason):
    (pytest.fail if os.environ.get("DEEPBEAM_REQUIRE_BROWSER") else pytest.skip)(reason)


@pytest.fixture(scope="module")
def chromium():
    """The browser itself. Playwright holds an event loop while it runs, so it is stopped after each file."""
    if CHROMIUM is None:
        unavailable("no Chromium on PATH, so the pages were not opened in a browser")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu"])  # to emulate one is slow


@pytest.fixture(scope="module")
def browser(chromium):
    """A desktop's window, with no network."""
    with chromium.new_context(viewport=DESKTOP, offline=True) as context:
        yield context
