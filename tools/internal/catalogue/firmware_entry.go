package catalogue

import experiment "saigen/impl/experiments/firmware"

func init() { add(experiment.Experiment) }
