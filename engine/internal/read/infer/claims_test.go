package infer

import (
	"math/rand/v2"
	"testing"

	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

func TestTheOrderOfClaimsDoesNotMatter(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range []struct {
		claims []claim
		want   lexicon.Role
	}{
		{[]claim{{role: numbers, strength: byKind}, {role: lexicon.Age, strength: byHeader}, {role: lexicon.Other, strength: byContents}}, lexicon.Age},
		{[]claim{{role: lexicon.Date, strength: byPattern}, {role: lexicon.Ignored, strength: byPattern}, {role: numbers, strength: byPattern}}, lexicon.Ignored},
		{[]claim{{role: lexicon.Ignored, strength: byUse}, {role: lexicon.Region, strength: byDeclaration}}, lexicon.Region},
		{[]claim{{role: lexicon.Ignored, strength: byDeclaration}, {role: lexicon.Deaths, strength: byCorrection}}, lexicon.Deaths},
	} {
		for range 20 {
			c := &column{Column: &frame.Column{}}
			for _, i := range random.Perm(len(test.claims)) {
				weigh(c.claim(test.claims[i].role, test.claims[i].strength, "for %s", test.claims[i].role))
			}
			if c.Role != test.want || c.Reason != "for "+string(test.want) {
				t.Fatalf("%v gave %q (%s), want %q", test.claims, c.Role, c.Reason, test.want)
			}
		}
	}
}
