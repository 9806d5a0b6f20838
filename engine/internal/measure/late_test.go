package measure

import (
	"math"
	"testing"
)

func TestANowcastsDoubtAddsInQuadrature(t *testing.T) {
	total := Total{Excess: 6, SD: 3, Lower: 6 - 3*1.959964, Upper: 6 + 3*1.959964, PRise: 0.02275}
	total.widen(4)
	// The normal tail beyond 6/5 is 0.11507.
	if !(total.SD == 5 && math.Abs(total.Upper-6-5*1.959964) < 1e-4 && math.Abs(total.PRise-0.11507) < 1e-4) {
		t.Errorf("got %+v", total)
	}
	newCause := Total{Excess: 20000, Lower: 20000, Upper: 20000, PRise: 0.001}
	if newCause.widen(20); !(math.Abs(newCause.PRise-0.001) < 1e-9) {
		t.Errorf("an excess far past every draw has the p-value %v", newCause.PRise)
	}
}
