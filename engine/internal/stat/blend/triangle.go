package blend

import "math"

// triangle is the lower half of a square matrix: row i has i+1 entries.
// A Cholesky factor in this form holds every forecast from every earlier starting point, which is why it is kept open.
type triangle [][]float64

func emptyTriangle(n int) triangle {
	t, cells := make(triangle, n), make([]float64, n*(n+1)/2)
	for i := range t {
		t[i], cells = cells[:i+1], cells[i+1:]
	}
	return t
}

func newTriangle(n int, entry func(i, j int) float64) triangle {
	t := emptyTriangle(n)
	for i, row := range t {
		for j := range row {
			row[j] = entry(i, j)
		}
	}
	return t
}

func square(x float64) float64 { return x * x }

// dot is unrolled, since each turn of a loop is dear in WebAssembly.
func dot(a, b []float64) (sum float64) {
	i := 0
	for b = b[:len(a)]; i+4 <= len(a); i += 4 {
		x, y := (*[4]float64)(a[i:]), (*[4]float64)(b[i:])
		sum += x[0]*y[0] + x[1]*y[1] + (x[2]*y[2] + x[3]*y[3])
	}
	for ; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// factorise overwrites a covariance matrix with its Cholesky factor L.
func (t triangle) factorise() triangle {
	const leastVariance = 1e-12
	for i, row := range t {
		for j := range i {
			row[j] = (row[j] - dot(row[:j], t[j])) / t[j][j]
		}
		row[i] = math.Sqrt(max(leastVariance, row[i]-dot(row[:i], row)))
	}
	return t
}

// forward overwrites x with the solution of L y = x.
func (t triangle) forward(x []float64) []float64 {
	for i, row := range t {
		x[i] = (x[i] - dot(row[:i], x)) / row[i]
	}
	return x
}

// backward overwrites x with the solution of L' y = x.
func (t triangle) backward(x []float64) []float64 {
	for i := len(t) - 1; i >= 0; i-- {
		x[i] /= t[i][i]
		for j, entry := range t[i][:i] {
			x[j] -= entry * x[i]
		}
	}
	return x
}

// precision returns the inverse of L L'.
func (t triangle) precision() triangle {
	// columns[j] is column j of the inverse of L, which is zero above row j.
	columns, cells := make([][]float64, len(t)), make([]float64, len(t)*len(t))
	for j := range columns {
		column := cells[j*len(t):][:len(t)]
		column[j] = 1 / t[j][j]
		for i := j + 1; i < len(t); i++ {
			column[i] = -dot(t[i][j:i], column[j:]) / t[i][i]
		}
		columns[j] = column
	}
	return newTriangle(len(t), func(i, j int) float64 { return dot(columns[i][i:], columns[j][i:]) })
}
