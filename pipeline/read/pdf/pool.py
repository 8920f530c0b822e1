"""Pages read on all cores, each in a process that can be killed when a page hangs or crashes it."""

import contextlib
import queue
import threading
from collections.abc import Callable, Generator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pipeline import processes
from pipeline.read.pdf.results import PageResult

_TICK = 0.2


class Allowance(NamedTuple):
    seconds: float
    workers: int = 8
    pages_per_worker: int = 3


FOR_TEXT = Allowance(60)
FOR_OCR = Allowance(600, workers=4, pages_per_worker=1)


def worker_command(path: Path, engine: str) -> list[str]:
    return processes.module_command("pipeline.read.pdf.worker", str(path.resolve()), engine)


def worker_copy(path: Path, engine: str) -> processes.Copy | None:
    """None where this process cannot be copied."""
    if not processes.can_fork():
        return None
    from pipeline.read.pdf.worker import serve

    copy = processes.Copy(partial(serve, path, engine))
    if not copy.has_started:
        processes.end(copy)
        return None
    return copy


def read_pages(
    command: list[str],
    numbers: Sequence[int],
    allowance: Allowance = FOR_TEXT,
    copy: Callable[[], processes.Copy | None] | None = None,
) -> Generator[tuple[int, PageResult], None, None]:
    """Yield each page as it is done. Closing the generator, as Ctrl-C does, ends the processes.

    `copy` may give a process that does the same as `command`, and is ready sooner.
    """
    waiting: queue.SimpleQueue[int] = queue.SimpleQueue()
    done: queue.SimpleQueue[tuple[int, PageResult]] = queue.SimpleQueue()
    for number in numbers:
        waiting.put(number)
    count = min(processes.usable_cores(), allowance.workers, -(-len(numbers) // allowance.pages_per_worker))
    workers = [_Worker(command, allowance.seconds) for _ in range(count)]
    threads = [threading.Thread(target=worker.run, args=(waiting, done), daemon=True) for worker in workers]
    try:
        for worker in workers:
            worker.process = copy() if copy else None
        for thread in threads:
            thread.start()
        for _ in numbers:
            yield done.get()
    finally:
        for worker in workers:
            worker.stop()
        for thread in threads:
            if thread.is_alive():
                thread.join()
        for worker in workers:
            worker.end_process()


class _Worker:
    def __init__(self, command: list[str], seconds: float) -> None:
        self.command, self.seconds = command, seconds
        self.process: processes.Process | None = None
        self.stopped = False
        self.starting = threading.Lock()

    def run(self, waiting: queue.SimpleQueue[int], done: queue.SimpleQueue[tuple[int, PageResult]]) -> None:
        with contextlib.suppress(queue.Empty):
            while not self.stopped:
                number = waiting.get_nowait()
                try:
                    done.put((number, self._read(number)))
                except (OSError, ValueError) as error:
                    self.end_process()
                    done.put((number, PageResult.failed(str(error))))
        self.end_process()

    def stop(self) -> None:
        with self.starting:
            self.stopped = True
            if process := self.process:
                process.kill()

    def _read(self, number: int) -> PageResult:
        with self.starting:
            if self.stopped:
                raise OSError("reading was stopped")
            process = self.process = self.process or processes.start(self.command)
        assert process.stdin
        assert process.stdout
        answered, late = threading.Event(), threading.Event()

        def watch() -> None:
            # Time is counted in short waits, so that a suspension of any length costs only one of them.
            if not any(answered.wait(_TICK) for _ in range(round(self.seconds / _TICK))):
                late.set()
                process.kill()

        threading.Thread(target=watch, daemon=True).start()
        try:
            process.stdin.write(b"%d\n" % number)
            process.stdin.flush()
            answer = process.stdout.readline()
        finally:
            answered.set()
        if late.is_set():
            raise TimeoutError(f"it took over {self.seconds:g} s")
        if not answer:
            raise OSError("it crashed the PDF library")
        return PageResult.from_json(answer)

    def end_process(self) -> None:
        if process := self.process:
            self.process = None
            processes.end(process)
