"""The constants of the iteration, each with its reason. None depends on a problem's name or size."""

# The start. Mehrotra's shifts: past the most negative entry, then by a share of the mean product.
START_OVERSHOOT = 1.5
START_CENTRING = 0.5
# The least shift, as a share of the largest entry, so that a start never lies on a bound.
LEAST_START_SHIFT = 1e-3
# A bound beyond both of these stands in for infinity, and must not set the scale of the start.
FAR_BOUND = 1e7
FAR_BOUND_MULTIPLE = 1e3

# Mehrotra's centring parameter is (mu after the predictor / mu) to this power.
SIGMA_POWER = 3

# Gondzio's correctors try for a step this much longer, with products within these multiples of the target.
CORRECTOR_REACH = 0.3
LEAST_PRODUCT = 0.1
MOST_PRODUCT = 10.0
# They stop at a step this long, or when the two lengths gain less than this together.
LONG_STEP = 0.9
LEAST_GAIN = 0.01
CORRECTORS = 2

# A step leaves its blocking pair this share of the mean product, and goes this share of the way at least.
BLOCKER_SHARE = 0.1
LEAST_STEP_SHARE = 0.9
MOST_STEP_SHARE = 1 - 1e-8

# A free column weighs as much as a bounded one that is as far from its bound as the largest x is from zero.
FREE_WEIGHT = 1.0
# Caps theta, in units of max|x| / max|c|. It leaves a dual residual of about this size times the step.
REGULARIZATION = 1e-14

# A direction may miss its equations by this share of the residual that it is to remove.
ALLOWED_MISFIT = 0.05
