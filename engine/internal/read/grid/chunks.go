package grid

const (
	chunkBits = 14
	chunkSize = 1 << chunkBits
)

// Chunks is a list that grows without being copied. WebAssembly never gives memory back, so a
// slice that doubles would cost several times its final size.
type Chunks[T any] struct {
	chunks [][]T
	free   []T // the unused end of the last chunk
	length int
}

// Len is the number of values.
func (c *Chunks[T]) Len() int { return c.length }

// At is the value at an index.
func (c *Chunks[T]) At(i int) T { return c.chunks[i>>chunkBits][i&(chunkSize-1)] }

func (c *Chunks[T]) set(i int, value T) { c.chunks[i>>chunkBits][i&(chunkSize-1)] = value }

// Append adds a value at the end.
func (c *Chunks[T]) Append(value T) {
	if len(c.free) == 0 {
		c.grow()
	}
	c.free[0], c.free = value, c.free[1:]
	c.length++
}

// grow adds a chunk. Only the first starts short and doubles, so that small sheets stay small.
func (c *Chunks[T]) grow() {
	switch {
	case len(c.chunks) == 0:
		c.free = make([]T, 64)
		c.chunks = [][]T{c.free}
	case len(c.chunks[0]) < chunkSize:
		first := make([]T, 2*len(c.chunks[0]))
		c.chunks[0], c.free = first, first[copy(first, c.chunks[0]):]
	default:
		c.free = make([]T, chunkSize)
		c.chunks = append(c.chunks, c.free)
	}
}
