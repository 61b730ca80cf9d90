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
  stop.confirmed: STOP was confirmed.
  language: Language

  title.login: Log in
  title.overview: Stations
  title.new: New test
  title.oven: Oven
  title.tests: Tests

  login.name: Name
  login.password: Password
  login.enter: Log in
  login.paired: This browser is paired with {stations}. STOP works without a login.
  account.role: Logged in as {role}.
  account.log_out: Log out
  account.ended: You are not logged in. This page is out of date.
  role.viewer: viewer
  role.operator: operator
  role.approver: approver
  pair.title: Pair this browser
  pair.text: Only a browser in sight of the rammer may start it. An approver gets a code from Settings, or from “{command}” on the station's computer. Type it here.
  pair.code: Code
  pair.confirm: Pair

  badge.running: Running
  badge.paused: Paused
  badge.drying: Drying
  badge.complete: Complete
  badge.approved: Approved
  badge.abandoned: Abandoned
  badge.simulated: Simulated
  time.hours: '{hours} h'
  time.minutes: '{minutes} min'
  form.comma: Write this without a comma.
  form.number: Give a number, such as 2.65.
  form.required: Fill this in.
