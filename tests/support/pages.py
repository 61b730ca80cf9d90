"""What every page in Chromium is held to."""

import time

_FAULTS = """() => {
  const shown = [...document.querySelectorAll("main :is(input, select, button, summary, .button)")]
    .filter((each) => each.checkVisibility());
  const name = (each) => each.labels?.[0]?.textContent ?? each.ariaLabel ?? each.innerText;
  const height = (each) => (each.closest("label") ?? each).getBoundingClientRect().height;
  return [
    ...shown.filter((each) => !name(each).trim()).map((each) => `no label: ${each.outerHTML}`),
    ...shown.filter((each) => height(each) < 44).map((each) => `too small: ${each.outerHTML}`),
    ...[...document.querySelectorAll("main b, main img[src=x]")].map(() => "text became markup"),
    ...(document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : []),
  ];
}"""


def assert_fit_for_use(page):
    for width, height in ((390, 844), (800, 480), (1440, 900), (1024, 600)):
        page.set_viewport_size({"width": width, "height": height})
        assert page.evaluate(_FAULTS) == [], (page.url, width)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


_OUT_OF_VIEW = """() => {
  const dialog = [...document.querySelectorAll("dialog[open]")].at(-1);
  const parts = "html, #task, #notices, #figure, #tools, #readings";
  const boxes = dialog ? [dialog] : document.querySelectorAll(parts);
  const overflows = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;
  const isHidden = (each) => {
    const { left, right, top, bottom } = each.getBoundingClientRect();
    const points = [[left + 6, top + 6], [right - 6, bottom - 6]];
    return points.some(([x, y]) => !each.contains(document.elementFromPoint(x, y)));
  };
  const controls = [...(dialog ?? document).querySelectorAll("button, .button, input, select")]
    .filter((each) => each.checkVisibility({ visibilityProperty: true }));
  const words = dialog ? [] : [...document.querySelectorAll("#instruction, #weight, #last b")];
  return [
    ...[...boxes].filter(overflows).map((box) => `scrolls: ${box.id || box.tagName}`),
    ...[...controls, ...words].filter(isHidden).map((each) => `out of view: ${each.outerHTML}`),
    ...controls.filter((each) => each.offsetHeight < 44 || each.offsetWidth < 44)
      .map((each) => `too small: ${each.outerHTML}`),
    ...controls.filter((each) => each.matches(".button") && overflows(each))
      .map((each) => `its words spill: ${each.outerHTML}`),
  ];
}"""


def out_of_view(page):
    """What is wrong with the bench screen, or the dialog on top of it, for a person who cannot scroll."""
    return page.evaluate(_OUT_OF_VIEW)


def burst(page, *strokes, began=None):
    """Key events that carry their own times, 10 ms apart, however slow this machine is."""
    session, began = page.context.new_cdp_session(page), began or time.time()
    for index, (kind, key) in enumerate(strokes):
        event = {"type": "keyUp" if kind == "up" else "keyDown", "autoRepeat": kind == "repeat"}
        session.send("Input.dispatchKeyEvent", {**event, "key": key, "timestamp": began + index / 100})
    return began


def scan(page, text):
    burst(page, *((kind, key) for key in [*text, "Enter"] for kind in ("down", "up")))
