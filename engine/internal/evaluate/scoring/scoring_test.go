package scoring

import "testing"

func TestAScoreChargesFortyTimesAMiss(t *testing.T) {
	var s Score
	s.Add(200, 204, 190, 210)
	s.Add(100, 90, 85, 95)
	if want := (Score{N: 2, Size: 2 + 10, Bias: 2 - 10, Held: 100, Interval: 10 + 10 + 40*5}); s != want {
		t.Errorf("got %+v, want %+v", s, want)
	}
}
