package infer

import (
	"graunt/engine/internal/read/grid"
	"graunt/engine/internal/read/lexicon"
)

// declaredRoles claims what a format says of its own columns. Their headers and labels only tell which time or dimension each is.
func declaredRoles(tb *table) (claims []claim) {
	for _, c := range tb.columns {
		declared, isDeclared := tb.declared(c)
		if !isDeclared {
			continue
		}
		role, pure := namedRole(c)
		named := role != "" && declared != grid.DeclaredValue && tb.fits(c, role, pure)
		switch declared {
		case grid.DeclaredValue:
			// Its measure is still open.
			claims = append(claims, c.claim(numbers, byPattern, "the file declares it as the values"))
		case grid.DeclaredCode:
			claims = append(claims, c.claim(lexicon.Ignored, byDeclaration, "the file declares it as the codes of the column before"))
		case grid.DeclaredPlace:
			claims = append(claims, c.claim(lexicon.Region, byDeclaration, "the file declares it as places"))
		case grid.DeclaredTime:
			if !named || !role.IsTime() {
				role = lexicon.Date
			}
			claims = append(claims, c.claim(role, byDeclaration, "the file declares it as time"))
		default:
			switch {
			case named && declared == grid.DeclaredDimension:
			case tb.share(c, isPeriod) >= most && tb.share(c, isAge) < most:
				role = lexicon.Date
			default:
				role = lexicon.Other
			}
			claims = append(claims, c.claim(role, byDeclaration, "the file declares it as a dimension"))
		}
	}
	return claims
}

func (tb *table) declared(c *column) (grid.Declared, bool) {
	if c.Index >= len(tb.cells.Declared) {
		return 0, false
	}
	return tb.cells.Declared[c.Index], true
}

// declaredCodes returns the column that the file declares as the codes of another's labels, or nil.
func (tb *table) declaredCodes(c *column) *column {
	if c.place+1 < len(tb.columns) {
		if declared, _ := tb.declared(tb.columns[c.place+1]); declared == grid.DeclaredCode {
			return tb.columns[c.place+1]
		}
	}
	return nil
}

// powersOfTen claims SDMX's UNIT_MULT, whose 3 stands for thousands.
func powersOfTen(tb *table) []claim {
	return each(tb.columns, isPowerOfTen, lexicon.Ignored, byUse, "it gives the power of ten by which the values are multiplied")
}

func isPowerOfTen(c *column) bool { return c.numeric() && c.phrase.Is(lexicon.PowerOfTen) }
