# The words of the screens. The English prompts are the procedure's own: GET /api/languages/en lists every key.
name: English
messages:
  nav.bench: Bench
  nav.new: New test
  nav.oven: Oven
  nav.tests: Tests
  nav.analyse: Analyse
  stop: STOP
  stop.failed: STOP was not confirmed. Press the emergency stop on the machine.
  lost: No link to the server. This page is out of date, and its STOP will not work. Trying again ...
  dialog.ok: OK
  dialog.cancel: Cancel
