package catalogue

import experiment "saigen/impl/experiments/algol60"

func init() { add(experiment.Experiment) }
