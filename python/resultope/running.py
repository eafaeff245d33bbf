"""The display of a job's progress."""

import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from .keywords import Run

__all__ = ["Run", "attended"]

REDRAW_SECONDS = 0.5


class ProgressLine:
    """One line that is written over."""

    def __init__(self) -> None:
        self.start = self.drawn = time.monotonic()
        self.width = 0

    def __call__(self, text: str, share: float | None) -> None:
        if (now := time.monotonic()) - self.drawn >= REDRAW_SECONDS:
            line = f"[{now - self.start:.0f} s] {text}" + ("" if share is None else f", about {share:.0%}")
            print(f"\r{line:{self.width}}", end="", file=sys.stderr, flush=True)
            self.drawn, self.width = now, len(line)


@contextmanager
def attended(keywords: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """The same keywords, with a function or None for `progress`."""
    line, given = ProgressLine(), keywords.get("progress")
    try:
        yield {**keywords, "progress": given if callable(given) else line if given else None}
    finally:
        if line.width:
            print(file=sys.stderr)
