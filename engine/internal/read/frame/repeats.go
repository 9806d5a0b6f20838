package frame

import (
	"cmp"
	"fmt"
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// dropRepeats keeps one of the columns whose headers say the same: the counts, where the others are rates.
func (r *reader) dropRepeats() {
	kept := map[string]*Column{}
	for _, c := range r.values {
		key := fmt.Sprint(c.across.time, cmp.Or(c.across.measure, r.context.measure, lexicon.Deaths)) + c.across.labelKey(false)
		if other := kept[key]; other == nil {
			kept[key] = c
		} else if r.prefer(c, other) {
			kept[key], other.Role = c, lexicon.Ignored
		} else {
			c.Role = lexicon.Ignored
		}
	}
	r.values = slices.DeleteFunc(r.values, func(c *Column) bool { return c.Role == lexicon.Ignored })
}

// prefer reports whether a later column is more surely the counts than an earlier one. It refuses two that are as good.
func (r *reader) prefer(later, earlier *Column) bool {
	rank := func(c *Column) int {
		rank, whole := 0, r.whole(c)
		for _, merit := range []bool{c.given, !c.blank(), r.mean(c) >= 1 || whole, c.across.measure != "", whole} {
			if rank *= 2; merit {
				rank++
			}
		}
		return rank
	}
	a, b := rank(later), rank(earlier)
	const farLarger = 20
	switch {
	case a != b:
		return a > b
	case slices.Equal(r.sample(later), r.sample(earlier)):
	case a%2 == 0 && max(r.mean(later), r.mean(earlier)) > farLarger*min(r.mean(later), r.mean(earlier)):
		return r.mean(later) > r.mean(earlier)
	case later.across.time != (cell.Time{}):
		r.fail(r.Refuse(r.HeaderLine, "the period %s heads two columns. Remove one, or set its role to ignored.", Quote(later.Header)))
	default:
		refusal := r.Refuse(r.HeaderLine, "the columns %s and %s could each be the counts. Say which to use, by setting the other's role to ignored.", Quote(earlier.Key), Quote(later.Key))
		for _, pair := range [][2]*Column{{earlier, later}, {later, earlier}} {
			roles := map[string]any{pair[1].Key: lexicon.Ignored}
			for key, role := range r.settings.Roles {
				roles[key] = cmp.Or(roles[key], any(role))
			}
			refusal = refusal.WithFix(r.correction("Use "+Quote(pair[0].Key), "roles", roles))
		}
		r.fail(refusal)
	}
	return false
}
