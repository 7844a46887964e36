package catalogue

import experiment "saigen/impl/experiments/fortran"

func init() { add(experiment.Experiment) }
