"""The program as a child process that stays alive between calls. Worker/WorkerLoop.cs describes the protocol."""
from __future__ import annotations

import atexit
import contextlib
import json
import os
import signal
import subprocess
import sys
import threading
from typing import Any, Callable, Iterator, Protocol, Sequence, Union

from ._notices import Notice, carrying
from ._program import program_path

Message = dict[str, Any]

# A worker exits as soon as its input closes. This is only for one that hangs.
EXIT_SECONDS = 2.0

# The default capacity of a pipe.
READ_BYTES = 1 << 16

# How a worker ends on Ctrl-C: by its own handler, or before it has one on POSIX and on Windows.
INTERRUPTED = (130, -signal.SIGINT, 0xC000013A)


class Piece(Protocol):
    """Bytes of a known length, which need not exist until they are sent."""

    def __len__(self) -> int: ...

    def view(self) -> memoryview: ...


Bytes = Union[bytes, Piece]


class Worker:
    """One process, which serves one call at a time. Its pipes are unbuffered, so a fork inherits no lock or data."""

    def __init__(self) -> None:
        program = program_path()
        self._process = subprocess.Popen(
            [program, "--worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            cwd=os.path.dirname(program),
            creationflags=creation_flags(),
        )
        assert self._process.stdin and self._process.stdout
        self._input = self._process.stdin
        self._output = self._process.stdout
        self._unread = bytearray()

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, request: Message, data: Sequence[Bytes], on_progress: Callable[[Message], object]) -> Message:
        line = json.dumps(request, ensure_ascii=False).encode() + b"\n"
        try:
            for piece in [line, *data]:
                self._write(piece)
        except OSError:
            raise self._cause_of_end() from None
        while True:
            message = self._read()
            if "exit" in message:
                return message
            on_progress(message)

    def close(self) -> None:
        """Ends the process, whatever it is doing. It removes any output file that it had begun."""
        self._close_pipes()
        try:
            self._process.wait(EXIT_SECONDS)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self._process.kill()
            self._process.wait()

    def disown(self) -> None:
        """After a fork, leaves the process to the parent. Open copies of its pipes would keep it alive."""
        self._close_pipes()
        self._process.returncode = 0

    def _close_pipes(self) -> None:
        self._input.close()
        self._output.close()

    def _write(self, piece: Bytes) -> None:
        rest = memoryview(piece) if isinstance(piece, bytes) else piece.view()
        while rest:
            rest = rest[self._input.write(rest):]

    def _read(self) -> Message:
        end = self._unread.find(b"\n")
        while end < 0:
            piece = self._output.read(READ_BYTES)
            if not piece:
                raise self._cause_of_end()
            self._unread += piece
            end = self._unread.find(b"\n", -len(piece))
        message: Message = json.loads(self._unread[:end])
        del self._unread[:end + 1]
        return message

    def _cause_of_end(self) -> BaseException:
        self.close()
        if self._process.returncode in INTERRUPTED:
            return KeyboardInterrupt()
        text = (
            f"The hoffman program ended with code {self._process.returncode} before it answered. "
            "The system may have stopped it for lack of memory."
        )
        return carrying(RuntimeError, Notice("program-ended", text, {"status": self._process.returncode}))


def creation_flags() -> int:
    """On Windows, a child of a program without a console would open a window of its own."""
    if sys.platform == "win32":
        import ctypes
        if not ctypes.windll.kernel32.GetConsoleCP():
            return subprocess.CREATE_NO_WINDOW
    return 0


class WorkerPool:
    """Gives each concurrent call a worker of its own, and keeps at most one idle worker for each processor."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._all: set[Worker] = set()
        self._idle: list[Worker] = []

    @contextlib.contextmanager
    def borrow(self) -> Iterator[Worker]:
        worker = self._take()
        try:
            yield worker
        except BaseException:
            self._discard(worker)
            raise
        with self._lock:
            if len(self._idle) < (os.cpu_count() or 1):
                self._idle.append(worker)
                return
        self._discard(worker)

    def close_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._discard(self._idle.pop())

    def guard_forks(self) -> None:
        """The lock is held through a fork, so the child never inherits a pipe that the pool does not know of."""
        os.register_at_fork(
            before=self._lock.acquire, after_in_parent=self._lock.release, after_in_child=self._start_afresh
        )

    def _take(self) -> Worker:
        with self._lock:
            while self._idle:
                worker = self._idle.pop()
                if worker.is_alive():
                    return worker
                self._discard(worker)
            worker = Worker()
            self._all.add(worker)
            return worker

    def _discard(self, worker: Worker) -> None:
        with self._lock:
            self._all.discard(worker)
            worker.close()

    def _start_afresh(self) -> None:
        for worker in self._all:
            worker.disown()
        self._all.clear()
        self._idle.clear()
        self._lock.release()


POOL = WorkerPool()
atexit.register(POOL.close_idle)
if hasattr(os, "register_at_fork"):
    POOL.guard_forks()
