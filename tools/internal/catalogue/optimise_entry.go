package catalogue

import experiment "saigen/impl/experiments/optimise"

func init() { add(experiment.Experiment) }
