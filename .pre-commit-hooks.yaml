# Both review the whole commit at once, since a member and its constructor may be in different files.
- id: ctorlint
  name: ctorlint
  description: Reports the constructor and initializer mistakes in C++ and C# that a commit introduces.
  language: node
  entry: ctorlint diff --staged
  pass_filenames: false
  always_run: true

- id: ctorlint-system
  name: ctorlint
  description: The same, with the ctorlint that is on the PATH.
  language: system
  entry: ctorlint diff --staged
  pass_filenames: false
  always_run: true
