package catalogue

import experiment "saigen/impl/experiments/units"

func init() { add(experiment.Experiment) }
