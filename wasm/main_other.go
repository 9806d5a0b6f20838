//go:build !js

package main

import "log"

func main() {
	log.Fatal("This program runs only in a browser. Build it with ./build.sh, or use engine/cmd/graunt.")
}
