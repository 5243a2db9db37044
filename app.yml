name: ctorlint
description: Reviews pull requests for constructor and initializer mistakes in C++ and C#.
public: false
default_events:
  - pull_request
default_permissions:
  checks: write
  contents: read
  metadata: read
  pull_requests: write
