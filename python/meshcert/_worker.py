"""Calls in a child process, which Ctrl-C kills.

The library cannot stop inside a step, and a step can take minutes. A process can be stopped at any
moment, and gives all its memory back. It also keeps the library's threads out of this process, where
they would hang the children that `multiprocessing` forks.
"""

import atexit
import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, NoReturn, ParamSpec, TypeVar, cast

from .errors import Error

P = ParamSpec("P")
R = TypeVar("R")

# A terminal sends Ctrl-C to the worker too, but it is for the parent to decide what that means.
START = """
import sys
sys.path = [*filter(None, sys.path), sys.argv[1]]
import signal
signal.signal(signal.SIGINT, signal.SIG_IGN)
from meshcert._worker import serve
serve()
"""


class Worker:
    """A child process that answers one call at a time."""

    def __init__(self) -> None:
        self.folder = current_folder()
        self.process = subprocess.Popen(
            [sys.executable, "-S", "-c", START, Path(__file__).parents[1]],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"},
        )
        self.requests = cast(IO[bytes], self.process.stdin)
        self.replies = cast(IO[bytes], self.process.stdout)

    def is_fit(self) -> bool:
        """Whether it lives, and would read a relative path as this process does."""
        return self.process.poll() is None and self.folder == current_folder()

    def ask(self, request: object) -> Any:
        try:
            send(request, self.requests)
            return pickle.load(self.replies)
        except (BrokenPipeError, EOFError, pickle.UnpicklingError):
            code = self.process.wait()
        ending = f"by signal {-code}, perhaps for lack of memory" if code < 0 else f"with {code}"
        raise Error(f"meshcert's worker process ended {ending}; nothing was proved")

    def stop(self) -> None:
        self.process.kill()
        self.let_go()
        self.process.wait()

    def let_go(self) -> None:
        # Closing flushes the rest of a request that was interrupted.
        with contextlib.suppress(BrokenPipeError):
            self.requests.close()
        self.replies.close()


# Workers between calls. A thread takes one out for as long as it needs it.
idle: list[Worker] = []


def call(function: Callable[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Runs a function of this package in a worker, and waits for it without the GIL."""
    worker = take()
    try:
        result, error = worker.ask((function, args, kwargs))
    except BaseException:
        worker.stop()
        raise
    idle.append(worker)
    if error is not None:
        raise error
    return cast(R, result)


def take() -> Worker:
    with contextlib.suppress(IndexError):
        while not (worker := idle.pop()).is_fit():
            worker.stop()
        return worker
    return Worker()


def current_folder() -> tuple[int, int]:
    found = os.stat(os.curdir)
    return found.st_dev, found.st_ino


def send(message: object, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe, pickle.HIGHEST_PROTOCOL)
    pipe.flush()


@atexit.register
def stop_all() -> None:
    while idle:
        idle.pop().stop()


def disown_all() -> None:
    """Leaves the workers to the process that this one was forked from."""
    while idle:
        worker = idle.pop()
        worker.let_go()
        worker.process.poll()  # Tells `subprocess` that there is no child to wait for.


os.register_at_fork(after_in_child=disown_all)


def serve() -> NoReturn:
    """The life of a worker."""
    # The pipes get other numbers, so that no path such as /dev/stdin leads to them.
    requests = os.fdopen(os.dup(0), "rb")
    replies = os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=listen, args=(requests, inbox)).start()
    try:
        while True:
            send(answer(*inbox.get()), replies)
    except BrokenPipeError:
        os._exit(0)
    except BaseException:  # noqa: BLE001 (a panic; `listen` would block a normal exit)
        traceback.print_exc()
        os._exit(1)


def listen(requests: IO[bytes], inbox: "queue.SimpleQueue[Any]") -> NoReturn:
    """Passes requests on. When the parent is gone it ends the worker, even in the midst of one."""
    try:
        while True:
            inbox.put(pickle.load(requests))
    finally:
        os._exit(0)


def answer(
    function: Callable[..., object], args: tuple[object, ...], kwargs: dict[str, object]
) -> tuple[object, Exception | None]:
    try:
        return function(*args, **kwargs), None
    except Exception as error:  # noqa: BLE001 (the parent raises it)
        return None, error
