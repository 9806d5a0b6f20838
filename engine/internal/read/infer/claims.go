package infer

import (
	"fmt"
	"slices"

	"graunt/engine/internal/read/lexicon"
)

// numbers is the role of a column of values whose measure is still open.
const numbers lexicon.Role = ""

// strength ranks the kinds of evidence, from the weakest.
type strength uint8

const (
	_ strength = iota
	// byKind is that the cells are numbers, or text.
	byKind
	// byContents is that the cells read as something, or that a word of the header hints at it.
	byContents
	// byHeader is a header that the cells bear out.
	byHeader
	// byPattern is a mark that is hard to mistake, whatever else the header says.
	byPattern
	// byComparison is what the other columns show.
	byComparison
	// byUse is what the column proves to be needed for.
	byUse
	// byRepeats is what the rows of one period show, once they are read.
	byRepeats
	// byDeclaration is the word of a format that declares its dimensions.
	byDeclaration
	// byCorrection is the user's word.
	byCorrection
)

// claim is a role for a column, with the evidence as a clause for the user.
type claim struct {
	column   *column
	role     lexicon.Role
	strength strength
	evidence string
}

// rule looks at a table and makes claims. It changes no role itself.
type rule func(*table) []claim

func (c *column) claim(role lexicon.Role, by strength, evidence string, args ...any) claim {
	return claim{c, role, by, fmt.Sprintf(evidence, args...)}
}

// settle runs some rules and weighs their claims.
func (tb *table) settle(rules ...rule) {
	var claims []claim
	for _, propose := range rules {
		claims = append(claims, propose(tb)...)
	}
	weigh(claims...)
}

// weigh is the one place where a column gets its role. The strongest claim so far wins, and of equally
// strong ones that which is the safest to be wrong about: to be ignored is noticed sooner than to be summed.
func weigh(claims ...claim) {
	for _, next := range claims {
		c := next.column
		if next.strength > c.strength || next.strength == c.strength && caution(next.role) > caution(c.Role) {
			c.Role, c.Reason, c.strength = next.role, next.evidence, next.strength
		}
	}
}

func caution(role lexicon.Role) int {
	return slices.Index([]bool{role == numbers || role.IsMeasure(), role == lexicon.Other, role.IsDimension(), role.IsTime(), true}, true)
}

// each makes the same claim for those of the columns that pass a test.
func each(columns []*column, test func(*column) bool, role lexicon.Role, by strength, evidence string) []claim {
	var claims []claim
	for _, c := range columns {
		if test(c) {
			claims = append(claims, claim{c, role, by, evidence})
		}
	}
	return claims
}
