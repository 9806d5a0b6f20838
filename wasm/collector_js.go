package main

import (
	"runtime"
	"runtime/debug"
	"weak"
)

const (
	// firstCollection is the memory at which garbage is first collected. With the ballast, it is about where later
	// collections come, and a small analysis ends before it.
	firstCollection = 44 << 20
	// ballastSize counts as live heap without being touched or scanned. It spares a small heap
	// a collection every 4 MB, where a higher GOGC would multiply a large one too.
	ballastSize = 16 << 20
	// memoryLimit makes the collector work harder as WebAssembly's ceiling of 4 GB comes near.
	memoryLimit = 3 << 30
	// Past largeFile, garbage may grow to this share of the live heap, and no longer to all of it. Such a heap is
	// mostly bytes and cells, which cost the collector nothing.
	largeFile, largeFileGCPercent = 64 << 20, 25
)

var (
	ballast  []byte
	isPutOff bool
	// garbage is gone once there has been a collection.
	garbage = weak.Make(new(*int))
)

// putOffCollecting spares the first answer a collection, whose code the browser would have to compile.
func putOffCollecting() {
	debug.SetGCPercent(-1)
	debug.SetMemoryLimit(firstCollection)
	ballast, isPutOff = make([]byte, ballastSize), true
	runtime.KeepAlive(ballast)
}

// followCollector ends the putting off after the first collection. A cleanup would wait for a busy engine to pause.
func followCollector() {
	if garbage.Value() == nil {
		collectAsUsual()
	}
}

func collectAsUsual() {
	if isPutOff {
		isPutOff = false
		debug.SetGCPercent(100)
		debug.SetMemoryLimit(memoryLimit)
	}
}

// expectFile suits the collector to a file of that many bytes.
func expectFile(size int) {
	const smallFile = 1 << 18
	if size > smallFile {
		collectAsUsual()
	}
	if size > largeFile {
		debug.SetGCPercent(largeFileGCPercent)
	}
}
