package engine

import _ "embed"

// Version is this release's. Results and saved analyses carry it.
const Version = "2.0.0"

// Changes says in a few lines of Markdown what this release changed for its users.
//
//go:embed CHANGES.md
var Changes string
