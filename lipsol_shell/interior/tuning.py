"""The constants of the iteration, each with its reason. None depends on a problem's name or size."""

# The start. Mehrotra's shifts: past the most negative entry, then by a share of the mean product.
START_OVERSHOOT = 1.5
START_CENTRING = 0.2
# The least shift, as a share of the largest entry, so that a start never lies on a bound.
LEAST_START_SHIFT = 1e-3
# A distance p > max(OUTLYING_DISTANCE, OUTLYING_MULTIPLE max|x|) is left out of the shifts' means.
OUTLYING_DISTANCE = 1e7
OUTLYING_MULTIPLE = 1e3

# The start was too small if max q has grown OUTGROWN times, y'rb > INFEASIBLE_SHARE p'q, and CRAMPED_STEPS
# primal steps in a row were shorter than SHORT_STEP. The duals are then multiplied by LIFT.
INFEASIBLE_SHARE = 0.1
OUTGROWN = 100.0
CRAMPED_STEPS = 3
SHORT_STEP = 0.2
LIFT = 100.0

# The centring parameter is (mu after the predictor / mu) to this power. Mehrotra took 3; with centrality
# correctors to mend a bold step, 4 takes fewer iterations.
SIGMA_POWER = 4
# Once |r| / |first r| < RESIDUAL_LEAD mu / first mu, a direction removes only 1 - sigma of the residual r.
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

# A free column has 1 / theta = mu / (d^2 + x^2) + rho, with d = FREE_DISTANCE min(mean p, max|x|).
# A smaller d shortens its steps; a larger one worsens the conditioning.
FREE_DISTANCE = 10.0
# The regularization rho, at the start and at most, in units of sqrt(max|c| small c) / max|x|.
# With max|c| alone, a few penalty costs would make rho dx a large error in all the other columns.
FIRST_REGULARIZATION = 1e-10
MOST_REGULARIZATION = 1.0
REGULARIZATION_STEP = 10.0
# It holds the iteration back once rho |dx|^2 is this share of the duality gap.
TOLERABLE_DRAG = 0.1

# A direction may miss its equations by this share of the residual that it is to remove, or of its goal.
ALLOWED_MISFIT = 0.03
GOAL_MISFIT = 0.3
# No step is taken along one that misses by this multiple of that, until rho has been raised so many times.
HARMFUL_MISFIT = 5.0
MOST_RETRIES = 3
# All directions are refined, not only the last, once refining has failed or shortened the steps by this much.
SPOILT_STEP = 0.05
