"""The errors that a user can cause or cure. Each message says what happened, where, and what to do."""


class LabctlError(Exception):
    """Something went wrong that needs no traceback to understand."""

    exit_status = 1


class InputError(LabctlError, ValueError):
    """A file, an option or an answer will not do."""

    exit_status = 2


class NotFoundError(InputError):
    """There is no test, station or method of that name."""


class ConflictError(LabctlError):
    """The request is sound, but not now: the step is over, or something else has the station."""

    exit_status = 2


class DeviceTrouble(LabctlError):
    """A balance or the rammer is missing, or is not fit to go on."""

    exit_status = 3


class RecordsError(LabctlError):
    """The records cannot be read or written."""
