package bridge

import (
	"encoding/binary"
	"iter"
	"math"

	"graunt/engine"
)

const (
	numberSize = 8
	chunkSize  = 64 << 10
)

// Numbers is lists of numbers laid end to end, each once, to cross to JavaScript without becoming text.
type Numbers struct {
	lists   []engine.Numbers
	offsets map[identity]int
	count   int
}

// identity is the same for two slices of the same elements.
type identity struct {
	first  *float64
	length int
}

// Size returns the number of bytes in all chunks.
func (n *Numbers) Size() int { return n.count * numberSize }

// Chunks yields the numbers as little-endian bytes, each chunk with its offset and valid until the next.
// What is not finite becomes NaN, as in JSON it becomes null.
func (n *Numbers) Chunks() iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		offset, chunk := 0, make([]byte, 0, min(chunkSize, n.Size()))
		for _, list := range n.lists {
			for _, value := range list {
				if math.IsInf(value, 0) {
					value = math.NaN()
				}
				chunk = binary.LittleEndian.AppendUint64(chunk, math.Float64bits(value))
				if len(chunk) == chunkSize {
					if !yield(offset, chunk) {
						return
					}
					offset, chunk = offset+chunkSize, chunk[:0]
				}
			}
		}
		yield(offset, chunk)
	}
}

// add takes a list and returns its place: its offset and its length, counted in numbers.
func (n *Numbers) add(list engine.Numbers) engine.Numbers {
	if len(list) == 0 {
		return engine.Numbers{0, 0}
	}
	key := identity{&list[0], len(list)}
	offset, seen := n.offsets[key]
	if !seen {
		offset = n.count
		n.offsets[key], n.lists, n.count = offset, append(n.lists, list), n.count+len(list)
	}
	return engine.Numbers{float64(offset), float64(len(list))}
}

// extract takes a result's lists of numbers, and returns a copy of it that has each list's place instead.
// The result itself is left alone, because its charts may share their layers.
func (n *Numbers) extract(result *engine.Result) engine.Result {
	n.offsets = map[identity]int{}
	placed := *result
	placed.Tables = make(map[string]*engine.Table, len(result.Tables))
	for name, table := range result.Tables {
		copied := *table
		copied.Columns = mapped(table.Columns, n.extractColumn)
		placed.Tables[name] = &copied
	}
	placed.Charts = mapped(result.Charts, n.extractChart)
	return placed
}

func (n *Numbers) extractColumn(column engine.Column) engine.Column {
	if !column.IsText() {
		column.Numbers = n.add(column.Numbers)
	}
	return column
}

func (n *Numbers) extractChart(chart engine.Chart) engine.Chart {
	chart.Layers = mapped(chart.Layers, n.extractLayer)
	chart.Panels = mapped(chart.Panels, func(panel engine.Panel) engine.Panel {
		panel.Layers = mapped(panel.Layers, n.extractLayer)
		return panel
	})
	return chart
}

func (n *Numbers) extractLayer(layer engine.Layer) engine.Layer {
	for _, field := range []*engine.Numbers{&layer.X, &layer.Y, &layer.Lower, &layer.Upper, &layer.Z, &layer.Frames} {
		if len(*field) > 0 {
			*field = n.add(*field)
		}
	}
	return layer
}

func mapped[T, U any](items []T, change func(T) U) []U {
	changed := make([]U, len(items))
	for i, item := range items {
		changed[i] = change(item)
	}
	return changed
}
