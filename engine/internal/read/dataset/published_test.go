package dataset_test

import (
	"math"
	"path"
	"strings"
	"testing"

	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/testfiles"
)

func published(t testing.TB, names string) *dataset.Collection {
	t.Helper()
	var files []*dataset.File
	for name := range strings.FieldsSeq(names) {
		file, err := open(path.Base(name), testfiles.Read(t, name), dataset.Corrections{})
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	return dataset.Join(files...)
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		if !math.IsNaN(value) {
			total += value
		}
	}
	return total
}

// The sums were made from the files' cells by a separate script.
func TestPublishedSeries(t *testing.T) {
	for _, c := range []struct {
		files, selection string
		deaths           float64
	}{
		{"australia/AUSstmfout.csv", "sex=female; age=75+", 559321},
		{"australia/Deaths_1x1.txt", "sex=male; age=100+", 7435.22},
		{"canada/13100768-eng.zip", "region=Quebec; sex=male; age=45-64", 60675},
		{"canada/13100768-eng.zip", "", 2875725},
		{"europe/SWEstmf.csv", "sex=f; age=80+", 674278},
		{"europe/bfs-weekly.csv", "age=0-64", 90873},
		{"europe/cbs-70895ned.csv", "sex=female; LeeftijdOp31December=21700", 1119841},
		{"europe/demo_r_mwk_ts.tsv", "region=Sweden; sex=male", 915437},
		{"europe/demo_r_mwk_ts.xlsx", "region=Germany", 9670365},
		{"europe/destatis-12613-0006.csv", "sex=female", 33240394},
		{"puerto-rico/daily-by-age-sex.csv.gz", "sex=male; age=0-9", 13468},
		{"uk/publishedweek532020.xlsx", "sheet=Weekly figures 2020; sex=female; age=85+", 145239},
		{"uk/publishedweek532020.xlsx", "sheet=Weekly figures 2020; sex=male", 311002},
		{"uk/publishedweek532020.xlsx", "sheet=Weekly figures 2020; region=London", 60304},
		{"uk/publishedweek532020.xlsx", "sheet=Weekly figures 2020; age=0", 2399},
		{"uk/publishedweek532020.xlsx", "sheet=Covid-19 - Weekly registrations", 80830},
		// The rows headed Total hold 9 fewer than the ages above them.
		{"uk/ons-deaths-population-by-age-1961-2014.xlsx", "sheet=UK", 34054202},
		{"uk/ons-deaths-population-by-age-1961-2014.xlsx", "sheet=UK; age=*", 34054211},
		{"uk/ons-deaths-population-by-age-1961-2014.xlsx", "sheet=EW female deaths", 15157715},
		{"usa/cdc-causes-2014-2019.csv usa/cdc-causes-2020-2022.csv", "region=Ohio; cause=Influenza and pneumonia", 18746},
		{"usa/causes-weekly.csv", "", 23486589},
		{"usa/cook-records.csv", "", 58138},
		{"usa/cook-records.csv", "sex=male; age=20-29", 4687},
		{"usa/states-weekly.csv", "state=Ohio|Iowa", 764604},
		{"usa/wonder-poisonings-monthly.txt", "", 564050},
		{"world/world_mortality.csv", "region=Australia", 879798},
	} {
		series, err := published(t, c.files).Series(selecting(c.selection))
		if err != nil {
			t.Errorf("%s: %v", c.files, err)
		} else if got := sum(series.Deaths); !(math.Abs(got-c.deaths) <= 0.01) {
			t.Errorf("%s [%s] has %.2f deaths, want %.2f", c.files, c.selection, got, c.deaths)
		}
	}
}

func TestPublishedAgeTables(t *testing.T) {
	for _, c := range []struct {
		files, selection string
		measure          dataset.Measure
		bands            int
		midYear          bool
		// last is the sum over ages in the last year.
		last float64
	}{
		{"australia/Exposures_1x1.txt", "sex=female", dataset.Exposure, 111, false, 12887921.11},
		{"australia/Mx_1x1.txt", "sex=female", dataset.Rate, 111, false, 10.497546},
		{"australia/Population.txt", "sex=female", dataset.Population, 111, false, 12931567.04},
		{"canada/17100005-eng.zip", "region=Alberta; sex=male", dataset.Population, 91, true, 2223432},
		{"uk/ons-deaths-population-by-age-1961-2014.xlsx", "sheet=EW; sex=male", dataset.Population, 106, true, 28294511},
		{"uk/ons-deaths-population-by-age-1961-2014.xlsx", "sheet=UK; sex=male", dataset.Population, 106, true, 31793606},
		{"uk/nationallifetables3yearuk.xlsx", "sex=female", dataset.Rate, 101, false, 4.008451},
		{"uk/nationallifetables3yearuk.xlsx", "sex=male", dataset.Probability, 101, false, 4.39003},
	} {
		found, err := published(t, c.files).ByAge(c.measure, selecting(c.selection))
		if err != nil {
			t.Errorf("%s: %v", c.files, err)
		} else if got := sum(found.Values[len(found.Values)-1]); !(math.Abs(got-c.last) <= 1e-4) || len(found.Ages) != c.bands || found.MidYear != c.midYear {
			t.Errorf("%s [%s] has %f in %d bands (mid-year %v), want %+v", c.files, c.selection, got, len(found.Ages), found.MidYear, c)
		}
	}
}

func TestPopulationFollowsTheDeaths(t *testing.T) {
	series, err := published(t, "canada/ontario.csv canada/17100005-eng.zip").Series(selecting("sex=female; age=85+"))
	if err != nil {
		t.Fatal(err)
	}
	// 1 July 2017 was a Saturday, and so dates a week.
	if got := series.Population[series.IndexFrom(17348)]; got != 201497 {
		t.Errorf("Ontario had %v women of 85 and over in 2017", got)
	}
}

func BenchmarkRead(b *testing.B) {
	for _, name := range []string{"canada/13100768-eng.zip", "puerto-rico/daily-75plus.csv", "puerto-rico/daily-by-age-sex.csv.gz", "usa/cook-records.csv", "europe/demo_r_mwk_ts.tsv"} {
		b.Run(path.Base(name), func(b *testing.B) {
			for b.Loop() {
				_, _ = published(b, name).Series(nil)
			}
		})
	}
}
