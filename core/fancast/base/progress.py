"""Progress bars, on standard error and only when that is a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Advance = Callable[[float], None]

_FIRST_LINE, _LONGEST_SILENCE = 10, 300  # seconds
_showing = False


@contextmanager
def silenced() -> Iterator[None]:
    """Show no progress inside the block: a task's own would be taken for the whole job's."""
    global _showing
    before, _showing = _showing, True
    try:
        yield
    finally:
        _showing = before


@contextmanager
def progress(description: str, total: float, logged: bool = False) -> Iterator[Advance]:
    """Yield a function that advances the bar. Only the outermost of nested bars is drawn.

    Without a terminal, `logged` work prints its time left now and then.
    """
    global _showing
    if _showing or not description or not sys.stderr.isatty():
        yield _lines(description, total) if logged and not _showing else lambda steps: None
        return

    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    _showing = True
    try:
        # By default the time left rests on the last 30 seconds, and is blank if a step takes more.
        with Progress(
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
            speed_estimate_period=3600,
        ) as bar:
            task = bar.add_task(escape(description), total=total)
            bar.advance(task, 0)  # so that the first step already gives a speed
            yield lambda steps: bar.advance(task, steps)
    finally:
        _showing = False


def _lines(description: str, total: float) -> Advance:
    began, done, due = time.monotonic(), 0.0, float(_FIRST_LINE)

    def advance(steps: float) -> None:
        nonlocal done, due
        done, spent = done + steps, time.monotonic() - began
        if spent >= due and 0 < done < total:
            due, left = spent + min(spent, _LONGEST_SILENCE), spent * (total / done - 1)
            wait = f"{left:.0f} s" if left < 90 else f"{left / 60:.0f} min"
            print(f"{description}: {done / total:.0%} done, about {wait} left.", file=sys.stderr)

    return advance
