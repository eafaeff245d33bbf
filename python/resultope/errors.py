"""The exceptions, which carry the command line's messages, and the warning that carries its notes."""

import inspect
import warnings


class Error(Exception):
    """Any failure of a job."""


class InputError(Error, ValueError):
    """The input is malformed, or does not suit the question."""


class LimitError(Error, ValueError):
    """The job is larger than a limit. The keyword `limit`, such as `{"terms": 10**6}`, raises one."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class CheckpointError(Error, ValueError):
    """A checkpoint is damaged, in use, or of another job."""


class Stopped(Error):
    """The time of `max_time` is up. With a checkpoint, the same call goes on from there."""


class InternalError(Error, RuntimeError):
    """A fault in resultope itself: an invariant is broken, or a result failed its own check."""


class Note(UserWarning):
    """A remark on how the input was read, or on what the result means."""


def warn(note: str) -> None:
    """Gives a note at the line that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, Note, stacklevel=level)
