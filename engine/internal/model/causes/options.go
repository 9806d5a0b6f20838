package causes

import (
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
)

const (
	dimension = "cause"

	causesSection     = "Causes"
	baselineSection   = "Baseline"
	simulationSection = "Simulation"

	autocorrelated = "autocorrelated"
	twoSided       = "two-sided"
	greater        = "greater"
	less           = "less"
)

var (
	groupsOption = option.Groups(option.Spec{
		Name: "groups", Label: "Merged causes", Unit: dimension,
		Help: "Causes that are shown as one. Each is still fitted apart, and their draws are added.",
	})
	residualsOption = option.OneOf(option.Spec{
		Name: "residuals", Label: "Residuals",
		Help: "Whether a high week or month tends to follow another. If it does, totals are less sure.",
	}, option.Choice{Value: "independent", Label: "Independent over time"}, option.Choice{Value: autocorrelated, Label: "Autocorrelated"})
	baselineErrorOption = option.Switch(option.Spec{
		Name: "baseline_error", Label: "Allow for error in the baseline",
		Help: "Also draws the error of the fitted trend and season, which grows as they are carried forward.",
	}, false)

	causesOption = option.Labels(option.Spec{
		Name: "causes", Label: "Causes fitted", Section: causesSection, Unit: dimension, Otherwise: "those that do not overlap",
		Help: "The parts of the total, which must not overlap. The remaining deaths count as “other”.",
	})
	sparseOption = option.Labels(option.Spec{
		Name: "sparse", Label: "Sparse causes", Section: causesSection, Unit: dimension, Otherwise: "new and rare causes",
		Help: "Causes that take their mean share and Poisson noise, with no trend or season of their own. When given, exactly these.",
	})
	strataOption = option.Dimension(option.Spec{
		Name: "strata", Label: "Fit apart by", Section: baselineSection, Otherwise: "one fit to the whole selection",
		Help: "Each sex, age band or region gets a model of its own, and their draws are added.",
	})
	harmonicsOption = option.Integer(option.Spec{
		Name: "harmonics", Label: "Harmonics", Section: baselineSection,
		Help: "The pairs of sine and cosine that shape the season. Fewer suit a short baseline.",
	}, 4, 0, 5)

	drawsOption = option.Integer(option.Spec{
		Name: "draws", Label: "Draws", Section: simulationSection, Help: "Simulated series, from which intervals and p-values are read.",
	}, 2000, 10, 200_000)
	alternativeOption = option.OneOf(option.Spec{
		Name: "alternative", Label: "P-values test for", Section: simulationSection, Help: "Whether p-values are two-sided, or one-sided and in which direction.",
	}, option.Choice{Value: twoSided, Label: "A rise or a fall"}, option.Choice{Value: greater, Label: "A rise"}, option.Choice{Value: less, Label: "A fall"})
)

var options = method.WithShared(groupsOption, residualsOption, baselineErrorOption, causesOption, sparseOption,
	strataOption, harmonicsOption, drawsOption, alternativeOption)
