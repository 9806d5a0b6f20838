package bridge

import (
	"encoding/binary"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine"
	"graunt/internal/seeded"
)

// readBack does what the shim does with a place.
func readBack(numbers *Numbers, place engine.Numbers) []float64 {
	buffer := make([]byte, numbers.Size())
	for offset, chunk := range numbers.Chunks() {
		copy(buffer[offset:], chunk)
	}
	values := make([]float64, int(place[1]))
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(buffer[(int(place[0])+i)*numberSize:]))
	}
	return values
}

func withColumns(lists ...engine.Numbers) *engine.Result {
	columns := make([]engine.Column, len(lists))
	for i, list := range lists {
		columns[i].Numbers = list
	}
	return &engine.Result{Tables: map[string]*engine.Table{"t": {Columns: columns}}}
}

func TestAnySlicesOfOneListComeBack(t *testing.T) {
	whole := make(engine.Numbers, 3*chunkSize/numberSize)
	for i := range whole {
		whole[i] = math.Sqrt(float64(i))
	}
	end := rapid.OneOf(rapid.IntRange(0, len(whole)), rapid.SampledFrom([]int{0, chunkSize / numberSize, len(whole)}))
	slice := rapid.Custom(func(t *rapid.T) engine.Numbers {
		a, b := end.Draw(t, "a"), end.Draw(t, "b")
		return whole[min(a, b):max(a, b)]
	})
	seeded.Check(t, func(t *rapid.T) {
		lists := rapid.SliceOfN(slice, 0, 4).Draw(t, "lists")
		var numbers Numbers
		for i, column := range numbers.extract(withColumns(lists...)).Tables["t"].Columns {
			if !slices.Equal(readBack(&numbers, column.Numbers), lists[i]) {
				t.Fatalf("column %d changed on the way", i)
			}
		}
	})
}

func TestInfinityIsMissing(t *testing.T) {
	var numbers Numbers
	placed := numbers.extract(withColumns(engine.Numbers{math.Inf(1), math.Inf(-1), math.NaN()}))
	for _, value := range readBack(&numbers, placed.Tables["t"].Columns[0].Numbers) {
		if !math.IsNaN(value) {
			t.Errorf("got %v, want NaN", value)
		}
	}
}

func TestSharedListsCrossOnce(t *testing.T) {
	list := engine.Numbers{5, 6, 7}
	layers := []engine.Layer{{X: list, Y: list}}
	result := withColumns(list)
	result.Charts = []engine.Chart{{Layers: layers}, {Panels: []engine.Panel{{Layers: layers}}}}

	var numbers Numbers
	layer := numbers.extract(result).Charts[1].Panels[0].Layers[0]
	if numbers.Size() != len(list)*numberSize {
		t.Errorf("%d bytes cross for three numbers", numbers.Size())
	}
	if got := readBack(&numbers, layer.Y); !slices.Equal(got, list) || layer.Z != nil {
		t.Errorf("the panel has y = %v and z = %v", got, layer.Z)
	}
	if !slices.Equal(layers[0].X, list) {
		t.Error("the result itself was changed")
	}
}

// A new list in Layer must be added to extractLayer, and to layerFields in site/src/shim/reply.ts.
func TestEveryListOfALayerIsExtracted(t *testing.T) {
	for field := range reflect.TypeFor[engine.Layer]().Fields() {
		if field.Type != reflect.TypeFor[engine.Numbers]() {
			continue
		}
		var layer engine.Layer
		reflect.ValueOf(&layer).Elem().FieldByIndex(field.Index).Set(reflect.ValueOf(engine.Numbers{1}))
		var numbers Numbers
		numbers.extract(&engine.Result{Charts: []engine.Chart{{Layers: []engine.Layer{layer}}}})
		if numbers.Size() != numberSize {
			t.Errorf("Layer.%s is not extracted", field.Name)
		}
	}
}
