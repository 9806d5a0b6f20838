package basis_test

import (
	"fmt"

	"graunt/engine/internal/stat/basis"
)

func ExampleAppendFourier() {
	// An intercept and two harmonics, a twelfth of the way through the year.
	fmt.Printf("%.3f\n", basis.AppendFourier([]float64{1}, 2, 1.0/12))
	// Output: [1.000 0.500 0.866 0.866 0.500]
}

func ExampleAppendCyclic() {
	// The end of the cycle joins its start.
	for _, x := range []float64{0, 0.125, 0.99999} {
		fmt.Printf("%.3f\n", basis.AppendCyclic(nil, 4, x))
	}
	// Output:
	// [0.167 0.667 0.167 0.000]
	// [0.021 0.479 0.479 0.021]
	// [0.167 0.667 0.167 0.000]
}
