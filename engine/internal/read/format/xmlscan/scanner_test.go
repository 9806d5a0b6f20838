package xmlscan

import (
	"encoding/xml"
	"strings"
	"testing"
)

func BenchmarkScanner(b *testing.B) {
	cells := strings.Repeat(`<table:table-cell office:value-type="float" office:value="398"><text:p>398</text:p></table:table-cell>`, 10_000)
	b.Run("xmlscan", func(b *testing.B) {
		for b.Loop() {
			for s := New(strings.NewReader(cells)); s.Next(); {
				s.Attribute("value")
			}
		}
	})
	b.Run("encoding/xml", func(b *testing.B) {
		for b.Loop() {
			decoder := xml.NewDecoder(strings.NewReader(cells))
			for err := error(nil); err == nil; {
				_, err = decoder.RawToken()
			}
		}
	})
}
