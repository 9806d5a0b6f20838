package main

import "graunt/wasm/internal/bridge"

func main() {
	putOffCollecting()
	if err := listen(new(bridge.Server)); err != nil {
		panic(err)
	}
	select {}
}
