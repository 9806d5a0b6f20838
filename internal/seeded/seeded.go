// Package seeded runs property tests on the same cases every time.
// To try others, give a seed or a number of cases: RAPID_SEED=7 RAPID_CHECKS=1000 go test ./...
package seeded

import (
	"flag"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// rapid takes a seed of zero as a request for a random one.
var fixSeed = sync.OnceValue(func() error {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		return seed.Set("1662")
	}
	return nil
})

// Check is rapid.Check with a fixed seed, unless one was given.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if err := fixSeed(); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, property)
}
