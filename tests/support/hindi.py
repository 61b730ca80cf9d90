"""Holds a page in Hindi to having no English on it."""

import re
import time

# Units, symbols, formats, and what is written on a key.
_NOT_ENGLISH = (
    "MDD OMC G g kg mm cm m Mg kN kJ lbf ft kB PDF Excel CSV AGS JSON PRINT USB Modbus Linux labctl"
)
_STANDARDS = ["IS", "BS", "ASTM", "AASHTO", "T", *"ABCD"]
_TEXTS = """() => {
  const texts = [document.title];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const parent = walker.currentNode.parentElement;
    if (parent.closest("#language, noscript, script, [translate=no]")) continue;
    // What is in a closed list or fold is one touch away.
    if ((parent.closest("select, details") ?? parent).checkVisibility()) texts.push(walker.currentNode.data);
  }
  for (const name of ["aria-label", "placeholder", "title", "alt"]) {
    for (const each of document.querySelectorAll(`[${name}]`)) {
      if (each.checkVisibility()) texts.push(each.getAttribute(name));
    }
  }
  return texts;
}"""


def choose_hindi(page):
    """For every page that it opens from now on."""
    page.add_init_script("if (location.host) localStorage.setItem('language', 'hi')")


def english_in(text, *own):
    """Its English words. `own` are users' texts and names. A `command` is typed, so it is not English."""
    for each in sorted(map(str, own), key=len, reverse=True):
        text = re.sub(rf"(?<![A-Za-z]){re.escape(each)}(?![A-Za-z])", " ", text)
    text = re.sub(r"`[^`]*`|\S*\d\S*", " ", text)  # ids and ports have digits
    return [word for word in re.findall("[A-Za-z]+", text) if word not in _NOT_ENGLISH.split() + _STANDARDS]


def assert_no_english(page, *own, patience_s=10):
    """Wait first for what the page is to show: this waits only for the language to arrive."""
    deadline = time.monotonic() + patience_s
    while english := [text for text in page.evaluate(_TEXTS) if english_in(text, *own)]:
        assert time.monotonic() < deadline, f"{page.url}: {english[:60]}"
        page.wait_for_timeout(50)
