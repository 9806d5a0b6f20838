package csv

import (
	"slices"
	"testing"
)

// Taking fields from the row above must never change how a record is split.
func FuzzRepeatsChangeNothing(f *testing.F) {
	f.Add([]byte("abcdefgh,\"b\",1\nabcdefgh,\"b\",2\nabcdefgh,\"b\"x,2"), uint8(3))
	f.Add([]byte("\"a\" x;\"b\\\";1\n\"a\" x;\"b\\\";\"\n a  b\n a  c"), uint8(1))
	f.Fuzz(func(t *testing.T, text []byte, choice uint8) {
		data, d := append(slices.Clone(text), '\n'), dialects[int(choice)%len(dialects)]
		remembering, forgetting := newSplitter(d), newSplitter(d)
		for at := 0; at < len(data); {
			forgetting.forget()
			want, _ := forgetting.split(data, at, true)
			got, _ := remembering.split(data, at, true)
			same := slices.EqualFunc(remembering.fields, forgetting.fields, func(a, b field) bool {
				a.repeats = false
				return a == b
			})
			if got != want || !same {
				t.Fatalf("at %d: got %v, want %v", at, remembering.fields, forgetting.fields)
			}
			at = afterLineEnd(data, got)
		}
	})
}
