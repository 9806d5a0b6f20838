package engine

import (
	"context"

	"graunt/engine/internal/fault"
)

// Export returns a script and its data that repeat a request in other software. Method.Export says which, where there is any.
// progress may be nil.
func Export(ctx context.Context, request Request, progress func(Progress)) ([]File, error) {
	return new(Session).Export(ctx, request, progress)
}

// Export is the package's Export, but it reads again only the files that changed since the session's last call.
func (s *Session) Export(ctx context.Context, request Request, progress func(Progress)) ([]File, error) {
	chosen, job, err := s.prepare(ctx, request, progress)
	if err != nil {
		return nil, err
	}
	if chosen.Export == "" {
		return nil, fault.New("The method %q has no export to other software. Save its tables as CSV, or export \"cohort\".", chosen.Name)
	}
	return chosen.Script(ctx, job)
}
