package nowcast

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// office simulates weekly deaths and the editions that report them.
type office struct {
	level float64
	// speed is the usual chance that a waiting death is registered in a week, and unrest the standard deviation of its logit.
	speed, unrest float64
	// stalls is the chance of a week with no registrations, whose backlog comes in a lump. lost is that of a missing edition.
	stalls, lost float64
	// epidemic is the part by which deaths rise over the last five weeks.
	epidemic float64
	// monthly makes the periods months.
	monthly bool
}

const weeks = 70

func (o office) perYear() int {
	if o.monthly {
		return 12
	}
	return 52
}

func (o office) simulate(seed uint64) (editions []Edition, truth []float64) {
	source := rand.NewPCG(seed, 1)
	random := rand.New(source)
	counts, backlog := slices.Repeat([]float64{math.NaN()}, weeks), false
	for week := range weeks {
		mean := o.level * (1 + 0.12*math.Cos(float64(week+int(seed))*2*math.Pi/float64(o.perYear()))) * (1 + o.epidemic*float64(max(0, week+6-weeks))/5)
		truth, counts[week] = append(truth, distuv.Poisson{Lambda: mean, Src: source}.Rand()), 0
		chance := 1 / (1 + (1/o.speed-1)*math.Exp(o.unrest*random.NormFloat64()))
		if backlog {
			chance = 1 - square(1-chance)
		}
		backlog = random.Float64() < o.stalls
		for i := 0; i <= week && !backlog; i++ {
			if waiting := truth[i] - counts[i]; waiting > 0 {
				counts[i] += distuv.Binomial{N: waiting, P: chance, Src: source}.Rand()
			}
		}
		if week == weeks-1 || week >= weeks-20 && random.Float64() >= o.lost {
			editions = append(editions, Edition{week, slices.Clone(counts)})
		}
	}
	return editions, truth
}

func TestSimulatedDelaysAreCorrected(t *testing.T) {
	for name, o := range map[string]office{
		"steady":           {level: 1000, speed: 0.4},
		"restless":         {level: 1000, speed: 0.4, unrest: 0.4},
		"small counts":     {level: 8, speed: 0.4, unrest: 0.2},
		"lumps":            {level: 1000, speed: 0.5, unrest: 0.2, stalls: 0.15},
		"missing editions": {level: 1000, speed: 0.4, unrest: 0.2, lost: 0.5},
		"an epidemic":      {level: 1000, speed: 0.4, unrest: 0.2, epidemic: 0.6},
		"months":           {level: 4000, speed: 0.6, unrest: 0.3, monthly: true},
		"small months":     {level: 30, speed: 0.5, unrest: 0.2, monthly: true},
	} {
		var tried, held, total, bias, missed, short float64
		for seed := range uint64(60) {
			editions, truth := o.simulate(seed)
			n := Estimate(editions, o.perYear())
			for i := weeks - 4; i < weeks; i++ {
				tried, total, bias = tried+1, total+truth[i], bias+n.Mean[i]-truth[i]
				missed, short = missed+math.Abs(n.Mean[i]-truth[i]), short+truth[i]-n.Reported[i]
				if n.Lower[i] <= truth[i] && truth[i] <= n.Upper[i] {
					held++
				}
				if !(n.Reported[i] <= n.Lower[i] && n.Lower[i] <= n.Mean[i] && n.Mean[i] <= n.Upper[i]) {
					t.Fatalf("%s: %v, %v, %v and %v are out of order", name, n.Reported[i], n.Lower[i], n.Mean[i], n.Upper[i])
				}
			}
			if i := 10; n.Lower[i] != truth[i] || n.Upper[i] != truth[i] {
				t.Fatalf("%s: a complete count of %v is given as %v to %v", name, truth[i], n.Lower[i], n.Upper[i])
			}
		}
		t.Logf("%s: error %.3f against %.3f, bias %.3f, held %.3f", name, missed/total, short/total, bias/total, held/tried)
		if !(missed < 0.6*short && math.Abs(bias) < 0.04*total && held >= 0.88*tried) {
			t.Errorf("%s is corrected badly", name)
		}
	}
}

// exact gives editions in which every week has 1,000 deaths, and the same shares.
func exact(known ...float64) (editions []Edition) {
	for at := 20; at < 30; at++ {
		counts := slices.Repeat([]float64{math.NaN()}, 30)
		for i := 0; i <= at; i++ {
			if counts[i] = 1000; at-i < len(known) {
				counts[i] *= known[at-i]
			}
		}
		editions = append(editions, Edition{at, counts})
	}
	return editions
}

func TestExactSharesAreRecovered(t *testing.T) {
	for _, known := range [][]float64{{0.3, 0.7, 0.9}, {1.2, 1.05}, {0, 0.5}, {}, {0.5, 0.8, 0.8, 0.8, 0.8, 0.8, 0.8, 0.8, 0.9}} {
		all := exact(known...)
		for _, editions := range [][]Edition{all, {all[6], all[9]}} {
			n := Estimate(editions, 52)
			if len(n.Shares) != len(known) {
				t.Fatalf("got the shares %v, want %v", n.Shares, known)
			}
			for delay, want := range known {
				if got, mean := n.Shares[delay].Known, n.Mean[29-delay]; !(math.Abs(got-want) <= leastShare && math.Abs(mean-1000) < 20) {
					t.Errorf("of %v, delay %d has the share %v and the nowcast %v", known, delay, got, mean)
				}
			}
		}
	}
}

func TestTrialsKnowNothingOfLaterEditions(t *testing.T) {
	editions, _ := office{level: 1000, speed: 0.5}.simulate(1)
	trials := Trials(editions, Estimate(editions, 52), 52)
	if len(trials) < 10 {
		t.Fatalf("there are only %d trials", len(trials))
	}
	first := trials[0]
	if then := Estimate(editions[:3], 52); first.Mean != then.Mean[first.Period] || first.Final != editions[len(editions)-1].Counts[first.Period] {
		t.Errorf("the first trial is %v", first)
	}
}

// scale changes the counts of some periods in the editions from one on.
func scale(editions []Edition, firstEdition, start, end int, factor float64) []Edition {
	for _, e := range editions[firstEdition:] {
		for i := start; i < end; i++ {
			e.Counts[i] *= factor
		}
	}
	return editions
}

func TestABacklogThatNoEditionShowsIsAllowedFor(t *testing.T) {
	n := Estimate(scale(exact(0.3, 0.7, 0.9), 0, 19, 30, 0.6), 52)
	if last := 29; !(n.Backlog > 0.8 && math.Abs(n.Mean[last]-1000) < 60 && n.Lower[last] <= 600 && n.Upper[last] >= 1000) {
		t.Errorf("with 4 deaths in 10 held back, the chance is %.2f and the nowcast %.0f (%.0f to %.0f)", n.Backlog, n.Mean[last], n.Lower[last], n.Upper[last])
	}
	// An epidemic that fades has no usual level, and one that ends returns to it.
	fading, ended := exact(0.3, 0.7, 0.9), scale(exact(0.3, 0.7, 0.9), 0, 18, 24, 3)
	for i := range 30 {
		scale(fading, 0, i, 30, 0.9)
	}
	for _, editions := range [][]Edition{fading, ended} {
		if n := Estimate(editions, 52); !(n.Backlog <= 0.05) {
			t.Errorf("a true fall to %.0f is taken for a backlog, with the chance %.2f", n.Reported[26], n.Backlog)
		}
	}
	for seed := range uint64(52) {
		editions, _ := office{level: 1000, speed: 0.5, unrest: 0.2}.simulate(seed)
		if chance := Estimate(editions, 52).Backlog; !(chance <= 0.3) {
			t.Errorf("seed %d: an ordinary season has a backlog with the chance %.2f", seed, chance)
		}
	}
}

func TestLateDeathsAreExpectedAgainOnlyWhereEveryPeriodHadThem(t *testing.T) {
	of := func(shares ...float64) float64 {
		var samples []sample
		for _, share := range shares {
			samples = append(samples, sample{share: share, final: 1000, weight: 1})
		}
		return unevenness(samples, 0.95)
	}
	if even, uneven := of(0.945, 0.95, 0.955, 0.95), of(1, 1, 0.8, 1); even != 0 || !(uneven > 0.85) {
		t.Errorf("the discount is %.2f where all lacked 5%%, and %.2f where one lacked 20%%", even, uneven)
	}
}
