package grid

import "strings"

const (
	chunkBits = 14
	chunkSize = 1 << chunkBits
)

// Chunks is a list that grows without being copied. WebAssembly never gives memory back, so a
// slice that doubles would cost several times its final size.
type Chunks[T any] struct {
	chunks [][]T
	length int
}

// Len is the number of values.
func (c *Chunks[T]) Len() int { return c.length }

// At is the value at an index.
func (c *Chunks[T]) At(i int) T { return c.chunks[i>>chunkBits][i&(chunkSize-1)] }

func (c *Chunks[T]) set(i int, value T) { c.chunks[i>>chunkBits][i&(chunkSize-1)] = value }

// Append adds values at the end.
func (c *Chunks[T]) Append(values ...T) {
	for _, value := range values {
		chunk, at := c.length>>chunkBits, c.length&(chunkSize-1)
		if chunk == len(c.chunks) || at == len(c.chunks[chunk]) {
			c.grow()
		}
		c.chunks[chunk][at] = value
		c.length++
	}
}

// grow adds a chunk. Only the first starts short and doubles, so that small sheets stay small.
func (c *Chunks[T]) grow() {
	if c.length >= chunkSize {
		c.chunks = append(c.chunks, make([]T, chunkSize))
		return
	}
	first := make([]T, max(64, 2*c.length))
	if c.length > 0 {
		copy(first, c.chunks[0])
	}
	c.chunks = [][]T{first}
}

// Arena makes many short strings out of few allocations.
type Arena struct {
	block strings.Builder
}

// Keep copies text into the arena.
func (a *Arena) Keep(text []byte) string {
	const smallest, largest = 1 << 10, 1 << 16
	if len(text) > smallest {
		return string(text)
	}
	if a.block.Cap()-a.block.Len() < len(text) {
		size := min(max(2*a.block.Cap(), smallest), largest)
		a.block.Reset()
		a.block.Grow(size)
	}
	start := a.block.Len()
	a.block.Write(text)
	return a.block.String()[start:]
}
