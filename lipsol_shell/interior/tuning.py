"""The constants of the iteration, each with its reason. None depends on a problem's name or size."""

# The start. Mehrotra's shifts: past the most negative entry, then by a share of the mean product.
START_OVERSHOOT = 1.5
START_CENTRING = 0.2
# The least shift, as a share of the largest entry, so that a start never lies on a bound.
LEAST_START_SHIFT = 1e-3
# A bound beyond both of these stands in for infinity, and must not set the scale of the start.
FAR_BOUND = 1e7
FAR_BOUND_MULTIPLE = 1e3

# The centring parameter is (mu after the predictor / mu) to this power. Mehrotra took 3; with centrality
# correctors to mend a bold step, 4 takes fewer iterations.
SIGMA_POWER = 4
# A residual that has fallen this much further than mu is asked to fall only as fast as mu from then on.
RESIDUAL_LEAD = 0.05

# Gondzio's correctors try for a step this much longer, with products within these multiples of the target.
CORRECTOR_REACH = 0.4
LEAST_PRODUCT = 0.1
MOST_PRODUCT = 10.0
# They stop at a step this long, or when the two lengths gain less than this together.
LONG_STEP = 0.9
LEAST_GAIN = 0.03
# Their number is this, and one more for each doubling of a factorization's cost over that of a solve.
FEWEST_CORRECTORS = 1
MOST_CORRECTORS = 6

# A step leaves its blocking pair this share of the mean product, and goes between these shares of the way.
BLOCKER_SHARE = 0.1
LEAST_STEP_SHARE = 0.9
MOST_STEP_SHARE = 1 - 1e-8

# A free column weighs like one at this many mean distances from its bound.
# Less holds it back; more costs digits.
FREE_DISTANCE = 10.0
# The regularization rho, in units of max|c| / max|x|, at the start and at most.
FIRST_REGULARIZATION = 1e-10
MOST_REGULARIZATION = 1e-5
REGULARIZATION_STEP = 10.0
# It holds the iteration back once rho |dx|^2 is this share of the duality gap.
TOLERABLE_DRAG = 0.1

# A direction may miss its equations by this share of the residual that it is to remove.
ALLOWED_MISFIT = 0.3
