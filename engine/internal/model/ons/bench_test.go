package ons_test

import (
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

func BenchmarkPuertoRico(b *testing.B) {
	files := enginetest.Published(b, "puerto-rico/daily-by-age-sex.csv.gz")
	for b.Loop() {
		enginetest.Run(b, engine.Request{Method: "ons", Files: files, Options: map[string]any{"from": "2022-01-09", "to": "2022-12-25"}})
	}
}
