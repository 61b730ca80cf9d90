"""The ways in which a system tells a program to end."""

import signal
import sys

if sys.platform == "win32":
    import _winapi
    import ctypes
    from ctypes import wintypes

    _kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    _kernel.CreateRemoteThread.restype = wintypes.HANDLE
    _kernel.CreateRemoteThread.argtypes = [ctypes.c_void_p] * 7

    def _send(process, event):
        """As a console does, by a new thread. Windows has no call that sends any event to one process."""
        routine = ctypes.cast(ctypes.WinDLL("kernelbase").CtrlRoutine, ctypes.c_void_p)
        thread = _kernel.CreateRemoteThread(int(process._handle), None, 0, routine, event, 0, None)
        assert thread, ctypes.WinError(ctypes.get_last_error())
        _winapi.WaitForSingleObject(thread, _winapi.INFINITE)
        _winapi.CloseHandle(thread)

    def ctrl_c(process):
        _send(process, signal.CTRL_C_EVENT.value)

    def terminate(process):
        _send(process, signal.CTRL_BREAK_EVENT.value)

    def close_window(process):
        """The program has until its handler returns, and its status is lost. Windows allows only 5 s."""
        _send(process, 2)
        process.kill()

else:

    def ctrl_c(process):
        process.send_signal(signal.SIGINT)

    def terminate(process):
        process.send_signal(signal.SIGTERM)

    def close_window(process):
        process.send_signal(signal.SIGHUP)
