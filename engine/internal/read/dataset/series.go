// Package dataset turns cells into dated series and age tables: it finds each column's role,
// joins files and applies a selection.
package dataset

import "graunt/engine/internal/panel"

// Selection maps a dimension, by its role or its header, to the labels that are summed.
type Selection map[string][]string

// Series is the deaths of one selection.
type Series = panel.Series
