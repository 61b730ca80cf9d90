"""What can go wrong with a device. Messages give cause and cure; the caller adds the role and port."""


class DeviceError(Exception):
    """The device could not be used. The next call reconnects if it has to."""


class NoReply(DeviceError):
    """The port is open, but nothing usable came. A command may still have been carried out."""


class Ambiguous(NoReply):
    """The balance printed several lines, and none is sure to be the net weight."""


class Refused(DeviceError):
    """The device understood, and said no."""


class UnsupportedSettings(DeviceError):
    """The port is there, but will not take this baud rate or framing."""
