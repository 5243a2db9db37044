name: ctorlint
description: Reviews pull requests for constructor and initializer mistakes in C++ and C#.
public: false
default_events:
  - merge_group
  - pull_request
  - pull_request_review_comment
default_permissions:
  checks: write
  contents: read
  merge_queues: read
  metadata: read
  pull_requests: write
