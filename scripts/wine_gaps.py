"""Stands in for what Windows has and Wine 8 lacks. `wine.py` installs it as `sitecustomize`."""

import _winapi
import ctypes
import os
import sys

import serial.win32

os.environ["OPENSSL_CONF"] = os.devnull  # conda-forge's openssl comes with no such file
sys.modules["_wmi"] = None  # `platform` then asks in other ways
del _winapi.CopyFile2  # `shutil` then copies by itself
ctypes.WinDLL.CM_MapCrToWin32Err = staticmethod(lambda _code, default: default)  # for the list of ports
serial.win32.ERROR_OPERATION_ABORTED = 1460  # so that pyserial forgives Wine's error for a time-out


def _create_process(*arguments, create=_winapi.CreateProcess):
    """Now and then Wine fails to start a program that it starts at the next try."""
    try:
        return create(*arguments)
    except OSError as error:
        if error.winerror != 1359:  # "Internal error"
            raise
        return create(*arguments)


_winapi.CreateProcess = _create_process
