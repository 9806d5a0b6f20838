package csv

import (
	"slices"
	"testing"

	"graunt/engine/internal/read/grid"
)

func FuzzPlainReaderAgreesWithTheSplitter(f *testing.F) {
	f.Add([]byte("abcdefgh,\"b\",1\nabcdefgh,\"b\",2\nabcdefgh,\"b\"x,2\n1,2\n1,2,3\n1\n"), uint8(3))
	f.Add([]byte("\"a\" x;\"b\\\";1\n\"a\" x;\"b\\\";\"\n a;;b\n a;;c"), uint8(1))
	f.Fuzz(func(t *testing.T, text []byte, choice uint8) {
		data, d := append(slices.Clone(text), '\n'), dialects[choice%4]
		r := &reader{builder: grid.NewBuilder(grid.Origin{}), splitter: newSplitter(d), decoder: decoder{plain: true}}
		plain := newPlainReader(d.separator, r.builder, &r.decoder)
		for at := 0; at < len(data); {
			want, result := r.splitter.split(data, at, true)
			if got, ok := plain.read(data, at); ok && (got != want || result != complete || !slices.Equal(plain.codes, r.intern(data))) {
				t.Fatalf("at %d: got %v, want %v", at, plain.codes, r.intern(data))
			}
			at = afterLineEnd(data, want)
		}
	})
}
