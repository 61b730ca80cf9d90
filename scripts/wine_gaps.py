"""Stands in for what Windows has and Wine 8 lacks. `wine.py` installs it as `sitecustomize`."""

import _winapi
import ctypes
import sys

import serial.win32

sys.modules["_wmi"] = None  # `platform` then asks in other ways
del _winapi.CopyFile2  # `shutil` then copies by itself
ctypes.WinDLL.CM_MapCrToWin32Err = staticmethod(lambda _code, default: default)  # for the list of ports
serial.win32.ERROR_OPERATION_ABORTED = 1460  # so that pyserial forgives Wine's error for a time-out
