- id: obelus-fmt
  name: obelus fmt
  description: Format Q# files.
  entry: obelus fmt
  language: rust
  files: \.qs$
- id: obelus-check
  name: obelus check
  description: Find errors and warnings in Q# files and their projects.
  entry: obelus check
  language: rust
  files: (\.qs|\.csproj|(^|/)qsharp\.json)$
  require_serial: true
- id: obelus-test
  name: obelus test
  description: Run every Q# test and golden file.
  entry: obelus test
  language: rust
  files: (\.qs|\.out|\.exact\.json|\.csproj|\.props|\.targets|(^|/)qsharp\.json)$
  pass_filenames: false
