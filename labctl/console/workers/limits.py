"""What each operating system offers to hold a worker to its limits, and to end it with its server."""

import ctypes
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress

OUT_OF_MEMORY = 71  # a worker's exit status

if sys.platform == "win32":
    from ctypes import wintypes

    OUT_OF_TIME = 72
    _PROCESS_MEMORY, _DIE_ON_UNHANDLED_EXCEPTION, _KILL_ON_JOB_CLOSE = 0x100, 0x400, 0x2000
    _TERMINATE, _SET_QUOTA = 0x1, 0x100
    _EXTENDED_LIMITS = 9

    class _BasicLimits(ctypes.Structure):
        _fields_ = (
            ("user_times", ctypes.c_int64 * 2),
            ("flags", wintypes.DWORD),
            ("working_sets", ctypes.c_size_t * 2),
            ("most_processes", wintypes.DWORD),
            ("affinity", ctypes.c_size_t),
            ("classes", wintypes.DWORD * 2),
        )

    class _Limits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

        _fields_ = (
            ("basic", _BasicLimits),
            ("io_counters", ctypes.c_uint64 * 6),
            ("process_bytes", ctypes.c_size_t),
            ("job_bytes", ctypes.c_size_t),
            ("peak_process_bytes", ctypes.c_size_t),
            ("peak_job_bytes", ctypes.c_size_t),
        )

    _kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    _kernel.CreateJobObjectW.restype = _kernel.OpenProcess.restype = wintypes.HANDLE

    def _must(done: int | None) -> int:
        if not done:
            raise ctypes.WinError(ctypes.get_last_error())
        return done

    def spawn(command: Sequence[str], environment: Mapping[str, str]) -> subprocess.Popen[bytes]:
        flags = subprocess.BELOW_NORMAL_PRIORITY_CLASS | subprocess.CREATE_NO_WINDOW
        return subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, creationflags=flags
        )

    @contextmanager
    def confining(pid: int, most_bytes: int) -> Iterator[None]:
        """In the server. Windows ends a job's processes when its handle is closed, however that happens."""
        job = wintypes.HANDLE(_must(_kernel.CreateJobObjectW(None, None)))
        try:
            flags = _PROCESS_MEMORY | _DIE_ON_UNHANDLED_EXCEPTION | _KILL_ON_JOB_CLOSE
            limits = _Limits(basic=_BasicLimits(flags=flags), process_bytes=most_bytes)
            size = ctypes.sizeof(limits)
            _must(_kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), size))
            process = wintypes.HANDLE(_must(_kernel.OpenProcess(_TERMINATE | _SET_QUOTA, False, pid)))
            try:
                _must(_kernel.AssignProcessToJobObject(job, process))
            finally:
                _kernel.CloseHandle(process)
            yield
        finally:
            _kernel.CloseHandle(job)

    def confine_self(most_bytes: int) -> None:
        """The server has done it."""

    def held_bytes() -> int:
        limits = _Limits()  # with no handle, the question is about this process's own job
        size = ctypes.sizeof(limits)
        _kernel.QueryInformationJobObject(None, _EXTENDED_LIMITS, ctypes.byref(limits), size, None)
        return int(limits.peak_process_bytes)

else:
    import resource
    from pathlib import Path

    OUT_OF_TIME = -signal.SIGPROF
    _NICENESS = 5
    _SET_PARENT_DEATH_SIGNAL = 1

    def spawn(command: Sequence[str], environment: Mapping[str, str]) -> subprocess.Popen[bytes]:
        """In a group of its own, so that Ctrl+C is the server's alone."""
        process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, process_group=0
        )
        with suppress(OSError):  # it has ended already
            os.setpriority(os.PRIO_PROCESS, process.pid, os.getpriority(os.PRIO_PROCESS, 0) + _NICENESS)
        return process

    @contextmanager
    def confining(pid: int, most_bytes: int) -> Iterator[None]:
        """The worker does it."""
        yield

    def confine_self(most_bytes: int) -> None:
        present, _ = resource.getrlimit(resource.RLIMIT_DATA)
        if present == resource.RLIM_INFINITY or present > most_bytes:
            with suppress(ValueError):  # macOS may refuse
                resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if sys.platform == "linux":
            # Sent when the thread that started this process ends, and needs no help from Python.
            ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, ctypes.c_ulong(signal.SIGKILL))
            with suppress(OSError):  # if the computer runs out of memory, this goes before the server
                Path("/proc/self/oom_score_adj").write_text("1000")

    def held_bytes() -> int:
        try:
            return int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()
        except OSError:  # macOS, which gives this in bytes
            return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


@contextmanager
def at_most(seconds: float) -> Iterator[None]:
    """In a worker: ends it if the block takes longer. Only processor time counts, except on Windows."""
    if sys.platform == "win32":
        timer = threading.Timer(seconds, os._exit, [OUT_OF_TIME])
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
    else:
        signal.setitimer(signal.ITIMER_PROF, seconds)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
