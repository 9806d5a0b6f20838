// Package list has what the standard package slices lacks. Each function returns a new slice, and leaves its input as it is.
package list

// Map returns a value for each item.
func Map[From, To any](items []From, value func(From) To) []To {
	values := make([]To, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	return values
}

// Of returns the values at 0 to n-1.
func Of[T any](n int, value func(i int) T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = value(i)
	}
	return values
}

// Filter returns the items to keep, or nil for none.
func Filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Pick returns the items at some indices.
func Pick[T any](items []T, indices []int) []T {
	return Map(indices, func(i int) T { return items[i] })
}
