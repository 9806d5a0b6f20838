package robustar

import "context"

// sampleChains draws and joins all the chains of the settings. Progress hears each in turn.
func sampleChains(ctx context.Context, x []float64, priors Priors, settings Settings, progress func(float64)) (*Posterior, error) {
	chains := make([]Draws, max(1, settings.Chains))
	for number := range chains {
		var err error
		if chains[number], err = SampleChain(ctx, x, priors, settings, number, progress); err != nil {
			return nil, err
		}
	}
	return Join(x, chains), nil
}
