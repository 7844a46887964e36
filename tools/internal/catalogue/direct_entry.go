package catalogue

import experiment "saigen/impl/experiments/direct"

func init() { add(experiment.Experiment) }
