# The manifest from which `sharp-edges setup` registers the App, and against which
# `sharp-edges doctor` checks it. Editing this file does not change a registered App.
name: Sharp Edges
description: Finds C# that compiles and then does something its author did not expect.
public: false

default_permissions:
  checks: write
  contents: read
  issues: read # Only to receive issue_comment, which carries /recheck.
  merge_queues: read
  metadata: read
  pull_requests: write

default_events:
  - check_run
  - check_suite
  - issue_comment
  - merge_group
  - pull_request
  - pull_request_review_comment
