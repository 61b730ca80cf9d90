# The words of the screens. The English prompts are the procedure's own: GET /api/languages/en lists every key.
name: English
messages:
  nav.bench: Bench
  nav.new: New test
  nav.oven: Oven
  nav.tests: Tests
  nav.analyse: Analyse
  nav.settings: Settings
  stop: STOP
  stop.failed: STOP was not confirmed. Press the emergency stop on the machine.
  lost: No link to the server. Use the machine's own stop. Trying again ...
  dialog.ok: OK
  dialog.cancel: Cancel
