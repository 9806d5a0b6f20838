package causes

import "math"

func known(value float64) bool { return !math.IsNaN(value) }

// knownPeriods lists the indices that have a value.
func knownPeriods(values []float64) []int {
	var periods []int
	for t, value := range values {
		if known(value) {
			periods = append(periods, t)
		}
	}
	return periods
}

func pick[T any](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}

func each[From, To any](items []From, value func(From) To) []To {
	values := make([]To, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	return values
}

// knownSum sums the values that are not missing.
func knownSum(values []float64) (total float64) {
	for _, value := range values {
		if known(value) {
			total += value
		}
	}
	return total
}

func matrix(rows, columns int) [][]float64 {
	cells := make([][]float64, rows)
	for i := range cells {
		cells[i] = make([]float64, columns)
	}
	return cells
}

// addScaled adds weight times from to into.
func addScaled(into []float64, weight float64, from []float64) {
	from = from[:len(into)]
	for i := range into {
		into[i] += weight * from[i]
	}
}

// addUp sums series period by period. A sum with a missing part is missing.
func addUp(periods int, series ...[]float64) []float64 {
	total := make([]float64, periods)
	for _, values := range series {
		addScaled(total, 1, values)
	}
	return total
}

// combine sets into to the weighted sum of the rows. It takes four rows a pass, which spares most loads and stores.
func combine(into, weights []float64, rows [][]float64) {
	clear(into)
	i, n := 0, len(into)
	for ; i+4 <= len(weights); i += 4 {
		wa, wb, wc, wd := weights[i], weights[i+1], weights[i+2], weights[i+3]
		a, b, c, d := rows[i][:n], rows[i+1][:n], rows[i+2][:n], rows[i+3][:n]
		for k := range into {
			into[k] += wa*a[k] + wb*b[k] + wc*c[k] + wd*d[k]
		}
	}
	for ; i < len(weights); i++ {
		addScaled(into, weights[i], rows[i])
	}
}

// lagged returns the sum over t of a[t] b[t+lag].
func lagged(a, b []float64, lag int) (total float64) {
	for t := 0; t+lag < len(b); t++ {
		total += a[t] * b[t+lag]
	}
	return total
}

func filter[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
