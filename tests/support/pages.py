"""What every page in Chromium is held to."""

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
