package causes_test

import (
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
)

func withTotal() table { return newTable().withSum("All causes", 300, "heart", "cancer", "stroke") }

func TestWhatBecomesOfEachCause(t *testing.T) {
	many := table{}
	for i := range 45 {
		many.with(fmt.Sprint("cause ", i), float64(20+10*i))
	}
	chapters := func() table {
		return table{}.with("Lung (C33-C34)", 200).with("Breast (C50)", 100).with("Heart (I00-I51)", 900)
	}
	for name, c := range map[string]struct {
		table   table
		options map[string]any
		uses    map[string]string
		note    string
	}{
		"a remainder":      {withTotal(), nil, map[string]string{"All causes": "total", "other": "part"}, ""},
		"no remainder":     {newTable().withSum("All causes", 0, "heart", "cancer", "stroke"), nil, map[string]string{"other": "not listed"}, ""},
		"rounded counts":   {newTable().withSum("All causes", -2, "heart", "cancer", "stroke"), nil, map[string]string{"other": "not listed"}, "a little more than"},
		"an unnamed total": {newTable().withSum("zzz", 0, "heart", "cancer", "stroke"), nil, map[string]string{"zzz": "total"}, ""},
		"one and a total":  {table{}.with("heart", 900).with("All causes", 3000), nil, map[string]string{"heart": "part", "other": "part"}, ""},
		"an other of its own": {
			newTable().with("Other", 50).with("All causes", 3000), nil, map[string]string{"Other": "part", "other": "not listed"}, "also takes the deaths",
		},
		"a chapter that says more": {
			chapters().with("Cancer (C00-C97)", 800), nil, map[string]string{"Cancer (C00-C97)": "part", "Breast (C50)": "left out"}, "counted twice",
		},
		"a chapter that is a sum": {
			chapters().withSum("Cancer (C00-C97)", 0, "Lung (C33-C34)", "Breast (C50)"), nil, map[string]string{"Cancer (C00-C97)": "left out", "Breast (C50)": "part"}, "",
		},
		"a subtotal with no codes": {
			newTable().withSum("circulatory", 0, "heart", "stroke"), nil, map[string]string{"circulatory": "left out", "heart": "part"}, "counted twice",
		},
		"subtotals within a total, all rounded": {
			newTable().with("falls", 90).withSum("circulatory", 0, "heart", "stroke").withSum("illness", 0, "circulatory", "cancer").withSum("zzz", 0, "illness", "falls").rounded(5),
			nil, map[string]string{"circulatory": "left out", "illness": "left out", "zzz": "total", "other": "not listed"}, "",
		},
		"small counts rounded to five": {
			table{}.with("heart", 22).with("cancer", 17).with("stroke", 12).with("falls", 4).withSum("All causes", 0, "heart", "cancer", "stroke", "falls").rounded(5),
			nil, map[string]string{"other": "not listed", "falls": "sparse part", "stroke": "part"}, "as rounded counts can",
		},
		"suppressed in the period": {withTotal().set("stroke", "Suppressed", every(1, months)[73:]...), nil, map[string]string{"stroke": "in other"}, "too many suppressed"},
		"two causes of a size":     {newTable().with("lungs", 200), nil, map[string]string{"lungs": "part", "stroke": "part"}, ""},
		"a total by its codes":     {chapters().with("A00-Y89 Whole", 3000), nil, map[string]string{"A00-Y89 Whole": "total", "other": "part"}, ""},
		"the rest of a chapter": {
			chapters().with("Cancer (rest of C00-C97)", 800), nil, map[string]string{"Cancer (rest of C00-C97)": "part", "Breast (C50)": "part"}, "",
		},
		"of which":             {newTable().with("of which: lung cancer", 150), nil, map[string]string{"of which: lung cancer": "left out"}, "counted twice"},
		"many causes":          {many, map[string]any{"draws": 50}, map[string]string{"cause 0": "in other", "cause 44": "part"}, "40 largest"},
		"the user's parts":     {newTable(), map[string]any{"causes": "HEART; canc"}, map[string]string{"stroke": "in other", "other": "part"}, ""},
		"a rare cause":         {newTable().with("rare", 1), nil, map[string]string{"rare": "sparse part"}, "treated as sparse"},
		"a rare cause, fitted": {newTable().with("rare", 1), map[string]any{"sparse": []string{}}, map[string]string{"rare": "part"}, "not treated as sparse"},
		"all sparse":           {newTable(), map[string]any{"sparse": "heart;cancer;stroke"}, map[string]string{"heart": "sparse part"}, "as you asked"},
		"a small cause":        {newTable().with("small", 2.6), nil, map[string]string{"small": "part"}, "half a death"},
		"a cause with no early rows": {
			newTable().with("new", 80).set("new", "-", every(1, 74)...), nil, map[string]string{"new": "sparse part"}, "taken for a new cause",
		},
		"often suppressed":           {withTotal().set("stroke", "Suppressed", every(3, months)...), nil, map[string]string{"stroke": "in other"}, "too many suppressed"},
		"often suppressed, no total": {newTable().set("stroke", "Suppressed", every(3, months)...), nil, map[string]string{"stroke": "left out"}, "total leaves it out"},
	} {
		t.Run(name, func(t *testing.T) {
			found := enginetest.Run(t, request(c.options, c.table.file()))
			checkUses(t, found, c.uses)
			found.Says(c.note)
		})
	}
}

func TestCausesAreMatchedAcrossFiles(t *testing.T) {
	whole := withTotal().with("Flu [J09-J18]", 100)
	early, late := withTotal().with("Flu [J09-J18]", 100), withTotal().with("Flu [J09-J18]", 100)
	early["flu (J10-J18)"] = early["Flu [J09-J18]"]
	delete(early, "Flu [J09-J18]")
	for cause := range early {
		early.set(cause, "-", every(1, months)[40:]...)
	}
	for cause := range late {
		late.set(cause, "-", every(1, 40)...)
	}
	want := enginetest.Run(t, request(nil, whole.file()))
	found := enginetest.Run(t, request(nil, late.file(), enginetest.Text("early.csv", string(early.file().Bytes))))
	found.Says("matched by its name")
	for _, column := range []string{"observed", "expected", "sd"} {
		found.Near(overall(want, "Flu [J09-J18]", column), 0, "totals", column, "window", "all", "cause", "Flu [J09-J18]")
	}
}

func TestACauseThatAFileLacksIsZeroThere(t *testing.T) {
	part := func(name string, b table, absent []int) engine.File {
		for cause := range b {
			b.set(cause, "-", absent...)
		}
		return enginetest.Text(name, string(b.file().Bytes))
	}
	early, late := part("early.csv", withTotal().with("gout", 60), every(1, months)[78:]), part("late.csv", withTotal(), every(1, 78))
	found := enginetest.Run(t, request(nil, early, late))
	found.Says("The file for July 2020 to December 2020 has no “gout”")
	found.Near(0, 0, "series", "observed", "cause", "gout", "date", "2020-07-31")
	found.Near(300, 0, "series", "observed", "cause", "other", "date", "2020-07-31")

	// A file of all-cause counts says nothing of the causes.
	early, late = part("early.csv", table{"All causes": withTotal()["All causes"]}, every(1, months)[30:]), part("late.csv", withTotal(), every(1, 30))
	found = enginetest.Run(t, request(nil, early, late))
	found.Says("The causes cover July 2016 to December 2020")
	alone := enginetest.Run(t, request(nil, late))
	found.Near(overall(alone, "heart", "expected"), 1e-4, "totals", "expected", "window", "all", "cause", "heart")
}

func TestAPandemicInTheBaselineIsNoticed(t *testing.T) {
	asked := request(map[string]any{"from": "2020-09-01"}, newTable().file())
	for _, note := range enginetest.Run(t, asked).Notes {
		if strings.Contains(note.Text, "March 2020 to August 2020, during the COVID-19 pandemic") {
			maps.Copy(asked.Options, note.Fix.Options)
		}
	}
	if asked.Options["exclude"] == nil || enginetest.Run(t, asked).Has("pandemic") {
		t.Errorf("the warning or its fix fails, with %v", asked.Options)
	}
}

func TestWideAndLongFilesAgree(t *testing.T) {
	b, text := withTotal(), "year,month,All causes,heart,cancer,stroke\n"
	for m := range months {
		text += fmt.Sprintf("%d,%d,%s,%s,%s,%s\n", 2014+m/12, 1+m%12, b["All causes"][m], b["heart"][m], b["cancer"][m], b["stroke"][m])
	}
	long, wide := enginetest.Run(t, request(nil, b.file())), enginetest.Run(t, request(nil, enginetest.Text("wide.csv", text)))
	for _, cause := range []string{"heart", "other", "total"} {
		wide.Near(overall(long, cause, "excess_lower"), 0, "totals", "excess_lower", "window", "all", "cause", cause)
	}
}

func TestDeathsThatWaitForACauseAreNoticed(t *testing.T) {
	const name = "Ill-defined (R00-R99)"
	file := newTable().with(name, 50).set(name, "150", 81, 82, 83).file()
	enginetest.Run(t, request(nil, file)).Says("From October 2020 to the end of the data, “Ill-defined”")
	if enginetest.Run(t, request(map[string]any{"from": "2020-01-01", "to": "2020-09-30"}, file)).Has("waiting for a cause") {
		t.Error("the warning is given for a period that ends before")
	}
}

func TestDaysAreSummedToWeeks(t *testing.T) {
	var text strings.Builder
	for day := range 7 * 209 {
		fmt.Fprintf(&text, "%[1]s,heart,10\n%[1]s,cancer,%d\n", calendar.Date(2016, 1, 4)+calendar.Day(day), day%7)
	}
	found := enginetest.Run(t, request(map[string]any{"draws": 20}, enginetest.Text("days.csv", "date,cause,deaths\n"+text.String())))
	found.Says("summed to weeks")
	found.Near(21, 1e-6, "series", "expected", "cause", "cancer", "date", "2020-01-05")
}

func TestSuppressedCellsAreNeverZero(t *testing.T) {
	clean := enginetest.Run(t, request(nil, withTotal().file()))
	found := enginetest.Run(t, request(nil, withTotal().set("stroke", "Suppressed", 5, 30, 75).file()))
	found.Says("missing for “stroke” (3 months)")
	for cause, periods := range map[string]float64{"stroke": 11, "other": 11, "heart": 12, "total": 12} {
		found.Near(periods, 0, "totals", "periods", "window", "all", "cause", cause)
	}
	april := clean.Value("series", "expected", "cause", "stroke", "date", "2020-04-30")
	found.Near(overall(clean, "stroke", "expected")-april, 20, "totals", "expected", "window", "all", "cause", "stroke")
	if lower, upper := overall(found, "stroke", "excess_lower"), overall(found, "stroke", "excess_upper"); !(math.Abs((lower+upper)/2-overall(found, "stroke", "excess")) <= 10) {
		t.Errorf("the interval %g to %g is not centred on the excess", lower, upper)
	}
}

func TestScatteredZerosDoNotBreakTheFit(t *testing.T) {
	for _, made := range []func() table{newTable, withTotal} {
		clean := enginetest.Run(t, request(nil, made().file()))
		found := enginetest.Run(t, request(nil, made().set("stroke", "0", 0, 17, 18, 50).file()))
		found.Says("“stroke” is zero in 4 months")
		for _, cause := range []string{"stroke", "total"} {
			found.Near(overall(clean, cause, "expected"), 0.015*overall(clean, cause, "expected"), "totals", "expected", "window", "all", "cause", cause)
			found.Near(overall(clean, cause, "sd"), 0.15*overall(clean, cause, "sd"), "totals", "sd", "window", "all", "cause", cause)
		}
	}
}

func TestConstantCountsHaveNoExcess(t *testing.T) {
	var text strings.Builder
	text.WriteString("date,cause,deaths\n")
	for week := range 260 {
		fmt.Fprintf(&text, "%[1]s,heart,100\n%[1]s,cancer,50\n", calendar.Date(2016, 1, 3)+calendar.Day(7*week))
	}
	found := enginetest.Run(t, request(map[string]any{"draws": 20, "residuals": "autocorrelated", "baseline_error": true}, enginetest.Text("flat.csv", text.String())))
	found.Near(0, 0, "totals", "excess_upper", "window", "all", "cause", "total")
	found.Near(1, 0, "totals", "p_value", "window", "all", "cause", "heart")
}

func TestASelectionOfCausesIsTheTotal(t *testing.T) {
	asked := request(nil, withTotal().file())
	asked.Select = map[string][]string{"cause": {"heart", "stroke"}}
	found := enginetest.Run(t, asked)
	found.Near(overall(found, "heart", "observed")+overall(found, "stroke", "observed"), 0, "totals", "observed", "window", "all", "cause", "total")
	asked.Select["cause"] = []string{"heart"}
	_ = enginetest.Refused(t, asked, "“heart” is the only cause")
	asked.Select["cause"] = []string{"heart", "gout"}
	_ = enginetest.Refused(t, asked, "gout")
}

func TestBadInputIsRefusedAndItsFixWorks(t *testing.T) {
	summers := []string{}
	for year := 2014; year <= 2020; year++ {
		summers = append(summers, fmt.Sprintf("%[1]d-04-01..%[1]d-09-30", year))
	}
	for name, c := range map[string]struct {
		table   table
		options map[string]any
		phrases []string
	}{
		"one cause":            {table{}.with("heart", 900), nil, []string{"cause", "harmonic regression"}},
		"parts over the total": {withTotal().with("pneumonia", 500), nil, []string{"January 2014", "“All causes”", "without “pneumonia”"}},
		"a short baseline":     {newTable(), map[string]any{"from": "2015-03-01"}, []string{"14 months", "at least 24"}},
		"half of each year":    {newTable(), map[string]any{"exclude": summers}, []string{"too much of the year bare"}},
		"an unknown cause":     {newTable(), map[string]any{"sparse": "gout"}, []string{`"gout"`, "“heart”"}},
		"an unclear cause":     {newTable(), map[string]any{"groups": "g:r"}, []string{"could be"}},
		"the total as a part":  {withTotal(), map[string]any{"causes": "heart;All causes"}, []string{"own parts"}},
		"no part":              {withTotal(), map[string]any{"causes": []string{}}, []string{"fewer than two"}},
		"in two groups":        {newTable(), map[string]any{"groups": "a:heart;b:heart+stroke"}, []string{"“heart” is in both"}},
		"a group called total": {newTable(), map[string]any{"groups": "Total:heart+stroke"}, []string{"another name"}},
	} {
		t.Run(name, func(t *testing.T) {
			asked := request(map[string]any{}, c.table.file())
			maps.Copy(asked.Options, c.options)
			if fixes := enginetest.Refused(t, asked, c.phrases...).Fixes; len(fixes) > 0 && fixes[0].Method == "" {
				maps.Copy(asked.Options, fixes[0].Options)
				enginetest.Run(t, asked)
			}
		})
	}
}

func TestTheBacktestChoosesItsPartsWithoutTheYearThatItPredicts(t *testing.T) {
	year := every(1, 72)[60:]
	parts := func() table { return newTable().withSum("All causes", 0, "heart", "cancer", "stroke") }
	subtotal := func() table { return withTotal().withSum("circulatory", 0, "heart", "stroke") }
	for name, c := range map[string]struct{ before, after table }{
		"the parts exceed the total":  {parts(), parts().set("All causes", "1500", year...)},
		"a subtotal stops adding up":  {subtotal(), subtotal().set("circulatory", "100", year...)},
		"the counts stop being round": {withTotal().with("falls", 5).rounded(5), withTotal().with("falls", 5).rounded(5).set("falls", "3", year...)},
	} {
		t.Run(name, func(t *testing.T) {
			backtest := func(counts table) enginetest.Outcome {
				return enginetest.Run(t, engine.Request{Method: "compare", Files: []engine.File{counts.file()}, Options: map[string]any{"backtest_years": 1}})
			}
			before, after := backtest(c.before), backtest(c.after)
			for _, column := range []string{"expected", "lower", "upper"} {
				after.Near(before.Value("backtest_years", column, "method", "causes"), 1e-6, "backtest_years", column, "method", "causes")
			}
		})
	}
}
