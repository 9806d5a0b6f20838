package container

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strings"

	// Its inner loop makes no call for each byte, which in WebAssembly halves the time of compress/gzip.
	"github.com/klauspost/compress/gzip"
)

func gzipSource(outer *source, data []byte) *source {
	s := &source{
		origin: outer.origin, name: strings.TrimSuffix(outer.name, ".gz"),
		format: describe(outer.format, "gzip"), depth: outer.depth + 1,
		open: func() (io.Reader, error) {
			g := &gzipMembers{data: data, packed: bytes.NewReader(data)}
			return g, g.nextMember()
		},
	}
	// The last four bytes give the size of the last member, modulo 4 GB.
	if len(data) >= 4 {
		s.size = int64(binary.LittleEndian.Uint32(data[len(data)-4:]))
	}
	return s
}

// gzipMembers reads one member after another. Like gunzip and unlike compress/gzip, it ignores
// padding after the last.
type gzipMembers struct {
	data   []byte
	packed *bytes.Reader
	member gzip.Reader
}

func (g *gzipMembers) nextMember() error {
	err := g.member.Reset(g.packed)
	g.member.Multistream(false)
	return err
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	n, err := g.member.Read(p)
	if errors.Is(err, io.EOF) && len(bytes.TrimLeft(g.data[len(g.data)-g.packed.Len():], "\x00\r\n")) > 0 {
		err = g.nextMember()
	}
	return n, err
}
