"""Works out the picture of an unknown frame from what the display showed. No I/O and no clock.

One load leaves much unknown, so whatever is not understood becomes fixed text: a frame that differs there is
refused, and cannot be misread. Each further load explains a little more.
"""
