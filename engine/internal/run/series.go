package run

import (
	"context"

	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// Series runs a method on a job that has its Deaths and no files.
func Series(ctx context.Context, m method.Method, job method.Job) (*result.Result, error) {
	m.Lacks = func(*dataset.Collection, dataset.Selection) string { return "" }
	return Ported(m)[0].Do(ctx, job)
}
