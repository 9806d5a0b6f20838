package method

import (
	"bytes"
	"math"
	"reflect"
	"testing"
)

func TestAnOutputSurvivesEncoding(t *testing.T) {
	want := &Output{Text: "naïve", Numbers: [][]float64{{1.5, math.Inf(-1)}, {}, {1e-300}}}
	if got, err := DecodeOutput(mustEncode(t, want)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func FuzzDecodeOutput(f *testing.F) {
	f.Add(mustEncode(f, &Output{Text: "a", Numbers: [][]float64{{math.NaN(), 2}}}))
	f.Add([]byte{255, 255, 255, 255, 0})
	f.Fuzz(func(t *testing.T, encoded []byte) {
		if output, err := DecodeOutput(encoded); err == nil && !bytes.Equal(mustEncode(t, output), encoded) {
			t.Errorf("%v was read as %+v", encoded, output)
		}
	})
}

func mustEncode(t testing.TB, output *Output) []byte {
	t.Helper()
	bytes, err := output.Encode()
	if err != nil {
		t.Fatal(err)
	}
	return bytes
}
