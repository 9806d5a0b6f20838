package method

// Memo keeps the latest things that the runs of one request have worked out, so that its groups can share them.
type Memo struct {
	values map[string]any
	keys   []string
}

// Remember returns what was worked out under a key, or works it out now. The memo may be nil.
func Remember[T any](memo *Memo, key string, work func() T) T {
	const maxKept = 128
	if memo == nil {
		return work()
	}
	if value, kept := memo.values[key].(T); kept {
		return value
	}
	value := work()
	if memo.values == nil {
		memo.values = map[string]any{}
	}
	if memo.values[key], memo.keys = value, append(memo.keys, key); len(memo.keys) > maxKept {
		delete(memo.values, memo.keys[0])
		memo.keys = memo.keys[1:]
	}
	return value
}
