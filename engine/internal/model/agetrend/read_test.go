package agetrend

import (
	"math"
	"reflect"
	"testing"

	"graunt/engine/internal/read/dataset"
)

func TestJanuaryPopulationsMoveToMidYear(t *testing.T) {
	january := &dataset.AgeTable{
		Years:  []dataset.Years{{From: 2000, To: 2000}, {From: 2001, To: 2001}, {From: 2003, To: 2003}},
		Values: [][]float64{{100, 9}, {120, math.NaN()}, {200, 1}},
	}
	moved := atMidYear(january).Values
	if got := [][]float64{moved[0], moved[1][:1], moved[2]}; !reflect.DeepEqual(got, [][]float64{{110, 9}, {140}, {220, 1}}) || january.Values[0][0] != 100 {
		t.Errorf("got %v from %v", moved, january.Values)
	}
}
