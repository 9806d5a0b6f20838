package causes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"graunt/engine/internal/list"
	"graunt/engine/internal/stat/vector"
)

// noiseRules say what the draws allow for.
type noiseRules struct {
	// lags is the order of each factor's autoregression, 0 for independent periods.
	lags          int
	baselineError bool
}

// noise returns the law of the residuals U, written as loadings times independent normal factors.
// There are as many factors as the covariance has rank, so a singular one needs no special care.
// The loadings have a row for each part, which is zero for a sparse one.
func (m *model) noise(rules noiseRules) (loadings [][]float64, factors []memory) {
	scores, sds := standardise(m.residuals, len(m.x.rows))
	loadings, series := principalFactors(scores)
	if rules.lags > 0 {
		loadings, series = separateByMemory(loadings, series, rules.lags)
	}
	for j, sd := range sds {
		floats.Scale(sd, loadings[j])
	}
	var absorbed []float64
	if rules != (noiseRules{}) {
		absorbed = m.absorbedByFit()
	}
	return loadings, list.Map(series, func(values []float64) memory { return fitMemory(values, rules.lags, absorbed) })
}

// standardise centres each part's residuals and scales them to a sum of squares of 1, with 0 where one is missing.
// Their products are then correlations, in a matrix that is positive semidefinite whatever is missing.
func standardise(residuals [][]float64, periods int) (scores [][]float64, sds []float64) {
	scores, sds = vector.Zeros(len(residuals), periods), make([]float64, len(residuals))
	for j, values := range residuals {
		at := vector.KnownAt(values)
		mean := vector.KnownSum(values) / float64(len(at))
		for _, t := range at {
			scores[j][t] = values[t] - mean
		}
		const roundingError = 1e-9
		size := math.Sqrt(lagged(scores[j], scores[j], 0))
		if size < roundingError {
			clear(scores[j])
			continue
		}
		for _, t := range at {
			scores[j][t] /= size
		}
		sds[j] = size / math.Sqrt(float64(len(at)-1))
	}
	return scores, sds
}

// principalFactors writes the scores as loadings times uncorrelated series, each with a sum of squares of 1.
func principalFactors(scores [][]float64) (loadings, series [][]float64) {
	const negligible = 1e-10
	loadings = make([][]float64, len(scores))
	values, vectors := eigen(len(scores), func(i, j int) float64 { return lagged(scores[i], scores[j], 0) })
	for i, value := range values {
		if value < negligible {
			continue
		}
		size, component := math.Sqrt(value), make([]float64, len(scores[0]))
		for j, weight := range vectors[i] {
			loadings[j] = append(loadings[j], weight*size)
			floats.AddScaled(component, weight/size, scores[j])
		}
		series = append(series, component)
	}
	return loadings, series
}

// separateByMemory rotates the factors so that they are also uncorrelated across nearby periods, as maximum
// autocorrelation factors are. One autoregression for each then keeps the memory of any sum of causes.
func separateByMemory(loadings, series [][]float64, lags int) (turnedLoadings, turnedSeries [][]float64) {
	_, vectors := eigen(len(series), func(i, j int) (total float64) {
		for lag := 1; lag <= lags; lag++ {
			total += float64(lags+1-lag) * (lagged(series[i], series[j], lag) + lagged(series[j], series[i], lag))
		}
		return total
	})
	turn := func(row []float64) []float64 {
		return list.Map(vectors, func(axis []float64) float64 { return lagged(row, axis, 0) })
	}
	return list.Map(loadings, turn), times(vectors, series)
}

// coefficientError returns a square root of W'ΓW, the covariance of least-squares coefficients W'y
// when y has the autocovariance Γ. It turns independent normals into the error that a factor leaves in them: a row a term.
func (m *model) coefficientError(factor memory) [][]float64 {
	covariances, terms, span := factor.autocovariances(), len(m.x.rows[0]), m.periods[len(m.periods)-1]+1
	weights, smeared := vector.Zeros(terms, span), vector.Zeros(terms, span)
	for p, unit := range vector.Zeros(terms, terms) {
		unit[p] = 1
		for i, weight := range m.design.Weights(unit) {
			weights[p][m.periods[i]] = weight
		}
		for lag, covariance := range covariances[:min(span, len(covariances))] {
			floats.AddScaled(smeared[p][lag:], covariance, weights[p][:span-lag])
			if lag > 0 {
				floats.AddScaled(smeared[p][:span-lag], covariance, weights[p][lag:])
			}
		}
	}
	values, vectors := eigen(terms, func(p, q int) float64 { return lagged(weights[p], smeared[q], 0) })
	return list.Of(terms, func(p int) []float64 {
		return list.Of(terms, func(i int) float64 { return vectors[i][p] * math.Sqrt(max(0, values[i])) })
	})
}

// times returns the product of two matrices.
func times(a, b [][]float64) [][]float64 {
	return list.Map(a, func(weights []float64) []float64 {
		row := make([]float64, len(b[0]))
		vector.Combine(row, weights, b)
		return row
	})
}

// eigen returns the eigenvalues and eigenvectors of a finite symmetric matrix.
func eigen(size int, cell func(i, j int) float64) (values []float64, vectors [][]float64) {
	if size == 0 {
		return nil, nil
	}
	symmetric := mat.NewSymDense(size, nil)
	for i := range size {
		for j := i; j < size; j++ {
			symmetric.SetSym(i, j, cell(i, j))
		}
	}
	var decomposition mat.EigenSym
	var columns mat.Dense
	decomposition.Factorize(symmetric, true)
	decomposition.VectorsTo(&columns)
	for i := range size {
		// A last bit can turn a vector round, and with it every draw, so its direction is fixed.
		axis := mat.Col(nil, i, &columns)
		const clearOfZero = 1e-6
		floats.Scale(math.Copysign(1, axis[slices.IndexFunc(axis, func(v float64) bool { return math.Abs(v) > clearOfZero })]), axis)
		vectors = append(vectors, axis)
	}
	return decomposition.Values(nil), vectors
}

// lagged returns the sum over t of a[t] b[t+lag].
func lagged(a, b []float64, lag int) (total float64) {
	for t := 0; t+lag < len(b); t++ {
		total += a[t] * b[t+lag]
	}
	return total
}
