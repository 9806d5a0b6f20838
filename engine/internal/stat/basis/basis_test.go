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
