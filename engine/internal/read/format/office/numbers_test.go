package office

import "testing"

func TestIsDateFormat(t *testing.T) {
	for format, want := range map[string]bool{
		"dd/mm/yy;@": true, "YYYY\\-MM\\-DD": true, "mmm": true, "yyyy-mm-dd h:mm:ss.000": true,
		"[$-F800]dddd, mmmm dd": true, `"week of "d mmm`: true,
		"General": false, "General_)": false, "Standard": false, "@": false, "": false, "0.00E+00": false,
		"h:mm AM/PM": false, "[h]:mm": false, "mm:ss.0": false, "[Red]0": false, `0" days"`: false, `0\d`: false,
		"#,##0 DM": false, "[": false,
	} {
		if got := IsDateFormat(format); got != want {
			t.Errorf("IsDateFormat(%q) = %v", format, got)
		}
	}
}
