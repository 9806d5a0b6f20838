package main

import (
	"runtime"
	"runtime/debug"

	"graunt/wasm/internal/bridge"
)

const (
	// ballastSize counts as live heap without being touched or scanned. It spares a small heap
	// a collection every 4 MB, where a higher GOGC would multiply a large one too.
	ballastSize = 16 << 20
	// memoryLimit makes the collector work harder as WebAssembly's ceiling of 4 GB comes near.
	memoryLimit = 3 << 30
	// Past largeFile, garbage may grow to this share of the live heap, and no longer to all of it. Such a heap is
	// mostly bytes and cells, which cost the collector nothing.
	largeFile, largeFileGCPercent = 64 << 20, 25
)

func main() {
	ballast := make([]byte, ballastSize)
	defer runtime.KeepAlive(ballast)
	debug.SetMemoryLimit(memoryLimit)

	if err := listen(new(bridge.Server)); err != nil {
		panic(err)
	}
	select {}
}
