package catalogue

import experiment "saigen/impl/experiments/rescan"

func init() { add(experiment.Experiment) }
