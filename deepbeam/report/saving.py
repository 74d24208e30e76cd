"""Writes a file or a folder whole, or not at all."""

import os
import shutil
import tempfile
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError


@contextmanager
def _beside(path: Path) -> Iterator[tuple[Path, Path]]:
    """The real target, and a scratch folder on the same disk, so that a rename is atomic."""
    try:
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".deepbeam-", dir=target.parent, ignore_cleanup_errors=True) as scratch:
            yield target, Path(scratch)
    except OSError as error:
        reason = error.strerror or "a file could not be copied"
        raise InputError(f"Cannot write {path}: {reason}. Close it if it is open, or choose another place.") from None


def refuse_overwriting(output: Path, inputs: Collection[Path]) -> None:
    if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
        raise InputError(f"The output {output} is also the input: choose another name.")


def write_file(path: Path, data: bytes) -> None:
    with _beside(path) as (target, scratch):
        (scratch / "new").write_bytes(data)
        if target.is_file():
            shutil.copymode(target, scratch / "new")
        os.replace(scratch / "new", target)


def write_folder(path: Path, content: Mapping[str, bytes], replaced: Collection[str]) -> None:
    """`replaced` are the files of the package that was there. Whatever else the folder holds is kept."""
    with _beside(path) as (target, scratch):
        new, old = scratch / "new", scratch / "old"

        def ours(folder: str, names: list[str]) -> list[str]:
            return [name for name in names if Path(folder, name).relative_to(target).as_posix() in replaced]

        if target.exists():
            shutil.copytree(target, new, symlinks=True, ignore=ours)
        for name, data in content.items():
            if os.path.lexists(new / name):
                raise InputError(f"{path / name} is not the package's own file, and would be lost: move it.")
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).write_bytes(data)
        if target.exists():
            target.rename(old)
        try:
            new.rename(target)
        except BaseException:
            if old.exists():
                old.rename(target)
            raise
