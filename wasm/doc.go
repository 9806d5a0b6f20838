// Command wasm is the engine as the browser's worker runs it. It only carries calls in and answers out:
// its other half is site/src/shim, and ./build.sh compiles it.
package main

//go:generate go run ./internal/typegen
