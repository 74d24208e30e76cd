"""Starts `deepbeam edit` as a user does, for the tests, the benchmark and the manual's picture."""

import shutil
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

_PROGRAM = sys.executable, "-m", "deepbeam"
CHROMIUM = next(filter(None, map(shutil.which, ("google-chrome", "chromium", "chromium-browser"))), None)


@contextmanager
def editor(*arguments: object, program: Sequence[str] = _PROGRAM, stderr: int | None = None) -> Iterator[str]:
    """Gives the address of a running editor, and stops it afterwards."""
    command = [*program, "edit", *map(str, arguments), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=stderr, text=True) as process:
        try:
            yield process.stdout.readline().strip() if process.stdout else ""
        finally:
            process.terminate()


@contextmanager
def editor_page(file: Path, **options: Any) -> Iterator[Any]:
    """Gives Chromium's page of the editor, once it shows the file's whole calculation. `options` are Playwright's."""
    from playwright.sync_api import sync_playwright

    with editor(file, stderr=subprocess.DEVNULL) as address, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM).new_page(**options)
        page.goto(address)
        page.wait_for_selector("#steps:not(.stale)")
        yield page
