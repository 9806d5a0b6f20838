package blend

// The constants were chosen by the interval score of forecasts in the published series of docs/methods/accuracy.md,
// apart from its held-back set. That score is flat around them. Changes are on the log scale, a year.
const (
	// waveSD is the usual standard deviation of a quarter's deaths beyond chance, outside winter.
	waveSD = 0.017
	// winterGain is how much faster than the season itself that deviation grows in winter.
	winterGain = 10.0
	// yearSD is the same deviation for a yearly series.
	yearSD = 0.021
	// tempering is the power of a member's likelihood in its weight. Below 1 it keeps the weights spread.
	tempering = 0.4

	// The prior weights of the usual values against a series' own errors, in years.
	ratioPrior       = 1.0
	persistencePrior = 3.0
	// tailFreedom is the degrees of freedom of the t distribution before any error is seen.
	tailFreedom = 25.0

	// seasonMemory is the age in years at which a count's weight in the season has fallen to 1/e.
	seasonMemory = 10.0
	// The log Bayes factors that set aside a rise or a dip, and that mark a step.
	riseEvidence = 5.0
	dipEvidence  = 8.0
	stepEvidence = 8.0
	// burstScore is the standard deviations by which one month must be raised to be set aside.
	burstScore = 4.5
	// unevenSD is how much the quarters of an uneven shock differ from each other.
	unevenSD = 0.08
	// searchPrior is the power of a member's prior in the search for shocks. Above 1, a shock is harder to pass off as fast change.
	searchPrior = 2.0

	// shareWave is the wave in a part's share of the deaths, as a fraction of that in the whole's count.
	shareWave = 0.5
	// sharePrior is the weight of the members' priors against the parts' shares, in parts.
	sharePrior = 0.3
	// fewestForShare is the deaths under which a part keeps a constant share.
	fewestForShare = 30
)

// prior is what is expected of a series before any count is seen.
type prior struct {
	members []Member
	// drift is the slope. Deaths rise as populations grow and age, while the rate at each age falls.
	drift float64
	// scaleYears is the weight of the usual size of a year's error against the series' own errors.
	scaleYears float64
}

var priors = [...]prior{Counts: {Members, 0.005, 25}, Rates: {Members, 0, 25}, Standardised: {standardisedMembers, -0.012, 12}}

// Member is one view of the trend. The log of the death rate is a level that wanders at random,
// plus a lasting slope, plus a further slope that comes and goes over BendYears.
type Member struct {
	Name, Assumes string
	// Prior is its weight before any count is seen.
	Prior float64
	// Slope, Bend and Wander are standard deviations, a year.
	Slope, Bend, BendYears, Wander float64
}

// Members are the baselines that are combined.
var Members = []Member{
	{"Usual trend", "Deaths creep up as in most countries, or a death rate stays level.", 0.03, 0.002, 0, 1, 0.004},
	{"Straight trend", "Deaths change by the same share every year.", 0.15, 0.05, 0, 1, 0.003},
	{"Bending trend", "The trend turns slowly, so the last five to ten years count most.", 0.50, 0.008, 0.013, 6, 0.003},
	{"Recent level", "The level wanders, so the last two or three years count most.", 0.27, 0.005, 0, 1, 0.016},
	{"Fast change", "The level and the trend can both change quickly.", 0.05, 0.06, 0.03, 4, 0.025},
}

// standardisedMembers stand for Members where the exposure allows for ageing, which is then no longer theirs to explain.
// The last is as it was, for turbulent times. "With ages" in docs/methods/accuracy.md says how they were chosen.
var standardisedMembers = []Member{
	{Prior: 0.03, Slope: 0.0015, BendYears: 1, Wander: 0.003},
	{Prior: 0.15, Slope: 0.01, BendYears: 1, Wander: 0.00225},
	{Prior: 0.50, Slope: 0.006, Bend: 0.00975, BendYears: 3, Wander: 0.00225},
	{Prior: 0.27, Slope: 0.00375, BendYears: 1, Wander: 0.012},
	Members[4],
}
