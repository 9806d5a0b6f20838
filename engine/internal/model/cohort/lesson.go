package cohort

import "graunt/engine/internal/method"

// lesson goes through the example.
var lesson = []method.LessonStep{
	{
		Title: "The question",
		Text: "An epidemic has passed through a simulated country. How many died who would otherwise have lived? " +
			"Because the data are simulated, we know the true number. " +
			"Find it in the grey box, and see whether the answer’s interval holds it.",
	},
	{
		Title: "The baseline",
		Chart: "observed",
		Text: "The points are the deaths of each week. " +
			"The curve is the baseline: the population was aged week by week through its death rates from before the epidemic, with more deaths in winter. " +
			"The gap between the two is the excess. Can you find all three waves?",
	},
	{
		Title: "Adding it up",
		Table: "totals",
		Text: "The excess of a period is the sum of its weekly gaps, and it depends on where you start and stop. " +
			"A window gives the total for any weeks that you choose.",
		Trial: &method.LessonTrial{
			Label:   "Add a window for the first wave",
			Options: map[string]any{"windows": []map[string]any{{"name": "First wave", "from": 167, "to": 183}}},
			Notice: "The new row has a far higher P-score than its year: a short shock is diluted in a long period. " +
				"It is {First wave|p_score}, against {2020|p_score} for 2020.",
		},
	},
	{
		Title: "The population ages",
		Chart: "pyramid",
		Text: "Press Play under the pyramid, and watch the large generations climb past the outline of the start. " +
			"Nobody’s risk changes, yet each year more die. What would a baseline that ignored this find?",
		Trial: &method.LessonTrial{
			Label:   "Freeze the population",
			Options: map[string]any{"ageing": false},
			Notice:  "The deaths that ageing brings now count as excess. {answer}",
		},
	},
	{
		Title: "Why not take an average?",
		Chart: "steps",
		Text: "An average of earlier years makes that mistake too. Follow the bars from its answer to the projection’s. " +
			"Which matters more here: that there are more people, or that they are older?",
	},
	{
		Title: "An assumption that matters",
		Chart: "improvement",
		Text: "The baseline assumes that death rates would have stood still. In most countries they had been falling. " +
			"Would that make the excess larger or smaller? Guess, then drag the slider under the chart.",
		Trial: &method.LessonTrial{
			Label:   "Let rates fall by 1% a year",
			Options: map[string]any{"improvement": 1},
			Notice:  "Fewer deaths were expected, so the excess grew. No interval covers a wrong assumption like this one. {answer}",
		},
	},
	{
		Title: "A model of the excess",
		Chart: "mu",
		Text: "A bad week tends to follow a bad week. " +
			"The model says that a share, rho, of each week’s excess carries into the next, around a long-run level, alpha. " +
			"Then comes a random shock, whose size is set by tau, and which is now and then very large if k is small.",
	},
	{
		Title: "Prior and posterior",
		Chart: "histogram",
		Text: "The line is the prior: what we allowed before seeing the data. The bars are the posterior: what is plausible afterwards. " +
			"Use the buttons above the chart to see which parameters the data taught us most about.",
		Trial: &method.LessonTrial{
			Label:   "Forbid rho to pass 0.5",
			Options: map[string]any{"rho_max": 0.5},
			Notice: "The draws of rho pile up against the limit, far from the grey bars that the usual priors give. " +
				"That is how a prior looks when it is fighting the data.",
		},
	},
	{
		Title: "Can the sampler be trusted?",
		Chart: "trace",
		Text: "The posterior is found by random walks called chains. " +
			"When they have run long enough they overlap in a level band, R-hat is under 1.01, and the effective size is over 400.",
		Trial: &method.LessonTrial{
			Label:   "Walk with tiny steps",
			Options: map[string]any{"sampler": "metropolis", "step": 0.01},
			Notice:  "Each chain creeps from its own start, unlike the tuned ones. Mend it: under the chart, raise the step size to 1. {note}",
		},
	},
	{
		Title: "Could the model have made these data?",
		Chart: "predictive",
		Text: "Chains that agree show that the sampler works, not that the model is right. " +
			"So simulate new epidemics from the fitted model, and ask whether the real one looks like them. " +
			"The buttons above the chart test one feature at a time.",
	},
	{
		Title: "What the model missed",
		Chart: "residuals",
		Text: "A residual is the part of a week’s excess that the week before did not foretell. " +
			"Look for the start of the first wave, and for a dip and a jump at each Christmas, when deaths are registered late. " +
			"That ends the lesson: now drop in files of your own.",
	},
}
