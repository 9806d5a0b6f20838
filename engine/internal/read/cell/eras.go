package cell

import (
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// eras has the year before the first of each Japanese era, and of the Republic of China's.
var eras = []struct {
	name   string
	offset int
}{{"令和", 2018}, {"平成", 1988}, {"昭和", 1925}, {"大正", 1911}, {"明治", 1867}, {"民國", 1911}, {"民国", 1911}}

// WithoutEra writes 令和2年 as 2020年. A year from 100 to 150 with no era is Taiwan's, as in 108年.
func WithoutEra(text string) string {
	before, after, found := strings.Cut(text, "年")
	if !found {
		return text
	}
	opening, offset := "", 0
	for _, era := range eras {
		if words, number, named := strings.Cut(before, era.name); named {
			opening, before, offset = words, strings.Replace(number, "元", "1", 1), era.offset
		}
	}
	year, err := strconv.Atoi(strings.TrimSpace(width.Narrow.String(before)))
	if offset == 0 && year >= 100 && year <= 150 {
		offset = 1911
	}
	if err != nil || offset == 0 {
		return text
	}
	return strings.TrimSuffix(opening, "中華") + strconv.Itoa(offset+year) + "年" + after
}
