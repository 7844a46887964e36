package catalogue

import experiment "saigen/impl/experiments/registers"

func init() { add(experiment.Experiment) }
