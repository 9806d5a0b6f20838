package cohort_test

import (
	"slices"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

func TestABadStepFailsAndItsFixMendsIt(t *testing.T) {
	for step, advice := range map[float64]string{0.003: "take a larger step", 300: "take a smaller step", 1e9: "never moved"} {
		options := settings{"sampler": "metropolis", "step": step, "draws": 500}
		found := enginetest.Run(t, simulated(t, options))
		found.Says(advice)
		found.Says("have not converged")
		if caption := found.Tables["parameters"].Caption; !strings.Contains(caption, "do not rely") || found.Has("prior decides") {
			t.Errorf("a step of %g gives a confident word: %s", step, caption)
		}
		if !slices.ContainsFunc(found.Notes, func(n engine.Note) bool { return n.Fix != nil && n.Fix.Label == "Take a step of 1" }) {
			t.Errorf("a step of %g has no fix", step)
		}
	}
	mended := enginetest.Run(t, simulated(t, settings{"sampler": "metropolis"}))
	mended.Near(45, 20, "samplers", "acceptance", "sampler", "metropolis")
	mended.Near(mended.Value("samplers", "rho", "sampler", "tuned"), 0.02, "samplers", "rho", "sampler", "metropolis")
	if mended.Has("converged") || mended.Has("too few") {
		t.Errorf("the usual step fails: %v", mended.Notes)
	}
}

func TestOneChainThatNeverMovesIsNotTakenAsConverged(t *testing.T) {
	enginetest.Run(t, simulated(t, settings{"sampler": "metropolis", "step": 1e9, "chains": 1, "draws": 50})).Says("never moved")
}

func TestEveryParameterCanBeFixed(t *testing.T) {
	for _, sampler := range []string{"tuned", "metropolis"} {
		found := enginetest.Run(t, simulated(t, settings{
			"rho_min": 0.5, "rho_max": 0.5, "k_max": 2, "alpha_sd": 0, "tau_fixed": 0.01, "missing": []int{120}, "sampler": sampler, "variants": false,
		}))
		found.Says("Every parameter is fixed")
		for name, want := range map[string]float64{"rho": 0.5, "k": 2, "alpha": 0, "tau": 0.01} {
			found.Near(want, 0, "parameters", "mean", "name", name)
		}
		if found.Has("converged") {
			t.Errorf("fixed parameters count against the chains: %v", found.Notes)
		}
	}
}

func TestHeavyTailsAndTheAutoregressionPredictTheUKBest(t *testing.T) {
	files := enginetest.Published(t, "uk/death1722uk.dat", "uk/lt1720uk.dat")
	found := enginetest.Run(t, engine.Request{Files: files, Options: settings{"errors": "normal", "draws": 200}})
	found.Near(0, 0, "variants", "difference", "variant", "t shocks")
	for _, name := range []string{"normal shocks (in use)", "t shocks, no autoregression"} {
		if z := found.Value("variants", "difference", "variant", name) / found.Value("variants", "difference_se", "variant", name); !(z < -1) {
			t.Errorf("%s is %.1f standard errors from the best", name, z)
		}
	}
	if found.Tables["draws"].Column("k") != nil {
		t.Error("normal errors have draws of k")
	}
}
