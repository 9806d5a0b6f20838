package fastmath

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestLogAndExp(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 100_000 {
		u := (2*r.Float64() - 1) * math.Pow(700, 2*r.Float64()-1)
		x := math.Exp(u)
		if got := Exp(u); !(math.Abs(got/x-1) <= 1e-15*(1+math.Abs(u))) {
			t.Fatalf("Exp(%v) is %v, want %v", u, got, x)
		}
		if got, want := Log(x), math.Log(x); !(math.Abs(got-want) <= 1e-15*(1+math.Abs(want))) {
			t.Fatalf("Log(%v) is %v, want %v", x, got, want)
		}
	}
	if !math.IsInf(Log(0), -1) || !math.IsInf(Log(math.Inf(1)), 1) || !math.IsNaN(Log(-1)) ||
		Exp(0) != 1 || Exp(-800) != 0 || !math.IsInf(Exp(800), 1) || !math.IsNaN(Exp(math.NaN())) {
		t.Error("a value at or beyond the limits is wrong")
	}
}

func TestSmallExpm1(t *testing.T) {
	for x := -Small; x <= Small; x += Small / 1000 {
		if got, want := SmallExpm1(x), math.Expm1(x); !(math.Abs(got-want) <= 1e-15*math.Abs(want)) {
			t.Fatalf("SmallExpm1(%v) is %v, want %v", x, got, want)
		}
	}
}
