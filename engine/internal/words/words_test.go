package words

import "testing"

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Count(91367.863), "91,368"},
		{Count(-1234567), "-1,234,567"},
		{Count(-0.2), "0"},
		{Count(999.6), "1,000"},
		{Percent(5.02), "5.0%"},
		{Number(0.78168), "0.782"},
		{Number(2.8210339e-06), "2.82e-06"},
		{Number(99.99), "100"},
		{Number(10), "10"},
		{Number(12345.6), "12,346"},
		{Plural(1, "week"), "1 week"},
		{Plural(2000, "draw"), "2,000 draws"},
		{List([]string{"a"}, 3), "a"},
		{List([]string{"a", "b", "c"}, 3), "a, b and c"},
		{List([]string{"a", "b", "c", "d"}, 2), "a, b and 2 more"},
		{Capital("in 2020"), "In 2020"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
