package calendar

// Range is a stretch of time with both ends included. An end that is left out is open.
type Range struct {
	From Moment `json:"from,omitzero"`
	To   Moment `json:"to,omitzero"`
}

func (r Range) String() string {
	switch {
	case r.To.IsZero():
		return "from " + r.From.String()
	case r.From.IsZero():
		return "up to " + r.To.String()
	default:
		return r.From.String() + " to " + r.To.String()
	}
}

// Reversed reports whether the range ends before it starts.
func (r Range) Reversed() bool {
	if r.From.IsZero() || r.To.IsZero() {
		return false
	}
	if r.From.isNumber && r.To.isNumber {
		return r.To.number < r.From.number
	}
	first, _, fromErr := r.From.Days()
	_, last, toErr := r.To.Days()
	return fromErr == nil && toErr == nil && last < first
}
