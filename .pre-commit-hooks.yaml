- id: rxdbg
  name: rxdbg scan
  description: Find regular expressions that can hang, or that are not valid.
  entry: rxdbg scan
  language: system
  types: [text]
  types_or: [javascript, jsx, ts, tsx, python, java, php, perl]
  # One process checks equal patterns once, and uses every core by itself.
  require_serial: true
