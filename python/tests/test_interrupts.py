"""Ctrl-C, threads and forks. Patience only turns a hang into a failure: nothing is timed."""

import contextlib
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

import meshcert
import pytest
from meshcert import _worker
from support import COMMAND

PATIENCE = 20
# A search of a CPU-minute or more. The second thread prints only if the first has let go of the GIL.
LONG_CALL = """
import os, signal, threading, time, meshcert
from meshcert import _worker

def announce():
    time.sleep(0.5)
    print("working", flush=True)

meshcert.certify_nested(family="cross")
worker = _worker.idle[0].process.pid
threading.Thread(target=announce).start()
try:
    meshcert.design(64, 100_000)
except KeyboardInterrupt:
    try:
        os.kill(worker, 0)
    except ProcessLookupError:
        print("stopped, then", meshcert.certify_nested(family="cross").dimension)
except meshcert.Error as error:
    print(error)
"""
FORKS = """
import multiprocessing, meshcert

def dimension(d):
    return meshcert.certify_nested(family="korobov", d=d).dimension

dimension(2)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(dimension, [2, 3, 4, 5]), dimension(6))
"""


@pytest.fixture(autouse=True)
def interruptible() -> Iterator[None]:
    """A shell's background job ignores Ctrl-C, and its children would too."""
    old = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, old)


@contextlib.contextmanager
def started(*arguments: object) -> Iterator[subprocess.Popen[str]]:
    """A process in a group of its own, as a shell would start it."""
    with subprocess.Popen(
        [str(argument) for argument in arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)


# A terminal signals the whole group, and a notebook may signal the interpreter alone.
@pytest.mark.parametrize("kill", [os.killpg, os.kill])
def test_ctrl_c_ends_the_work_and_the_next_call_succeeds(kill: Callable[[int, int], None]) -> None:
    with started(sys.executable, "-c", LONG_CALL) as process:
        assert process.stdout.readline() == "working\n"
        kill(process.pid, signal.SIGINT)
        assert process.communicate(timeout=PATIENCE) == ("stopped, then 4\n", "")


def test_the_work_ends_with_a_killed_interpreter() -> None:
    with started(sys.executable, "-c", LONG_CALL) as process:
        assert process.stdout.readline() == "working\n"
        process.kill()
        # The worker shares standard error, which stays open for as long as it lives.
        assert process.communicate(timeout=PATIENCE) == ("", "")


def test_a_worker_that_is_killed_is_an_error_and_is_replaced() -> None:
    meshcert.certify_nested(family="cross")
    worker = _worker.idle[-1]
    with ThreadPoolExecutor() as pool:
        search = pool.submit(meshcert.design, 64, 100_000)
        while worker in _worker.idle:
            time.sleep(0.01)
        time.sleep(0.5)
        worker.process.kill()
        with pytest.raises(meshcert.Error, match="by signal 9"):
            search.result(PATIENCE)
    assert meshcert.certify_nested(family="cross").dimension == 4


def test_ctrl_c_ends_the_command() -> None:
    os.mkfifo("slow.json")
    with started(COMMAND, "verify", "slow.json") as process, open("slow.json", "w"):
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=PATIENCE) == ("", "")
        assert process.returncode == -signal.SIGINT


def test_threads_get_their_own_answers() -> None:
    def points(size: int) -> float:
        return meshcert.certify_lattice(vector=[1, 3], points=size).points(size)[1, 0]

    sizes = [5, 7, 11, 13, 17, 19]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(points, sizes)) == [1 / size for size in sizes]


def test_forked_children_get_their_own_answers() -> None:
    with started(sys.executable, "-W", "error", "-c", FORKS) as process:
        assert process.communicate(timeout=PATIENCE) == ("[2, 3, 4, 5] 6\n", "")
