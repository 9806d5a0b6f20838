# Writes exact.json: short simulated series with small counts, and their posteriors from a long run of Hamiltonian
# Monte Carlo, which is exact but for simulation error. It shares no code or algebra with the Go package.
# Run it in this folder: Rscript exact.R

# The state is the logarithms of the two standard deviations, six coefficients, and standard normals for the walk and
# the noise. The walk is a line plus the eigenvectors of its covariance, all of them.
posterior_of <- function(y, fixed, basis, rates) {
  seen <- !is.na(y)
  y <- y[seen]
  fixed <- fixed[seen, ]
  basis <- basis[seen, ]
  at <- list(sd = 1:2, fixed = 3:8, walk = 8 + seq_len(ncol(basis)), noise = 8 + ncol(basis) + seq_along(y))
  precision <- c(0, 0, 0, 0, rep(0.001, 4), rep(1, ncol(basis) + length(y)))
  evaluate <- function(q) {
    sd <- exp(q[1:2])
    noise <- sd[1] * q[at$noise]
    walk <- sd[2] * drop(basis %*% q[at$walk])
    eta <- drop(fixed %*% q[at$fixed]) + walk + noise
    mean <- exp(eta)
    r <- y - mean
    list(
      value = sum(y * eta - mean) + sum(q[1:2] - rates * sd) - sum(precision * q^2) / 2,
      gradient = c(c(sum(r * noise), sum(r * walk)) + 1 - rates * sd, r %*% fixed, sd[2] * (r %*% basis), sd[1] * r) - precision * q
    )
  }
  list(at = at, size = length(precision), evaluate = evaluate)
}

# The step varies widely, so that the chain also enters the narrow parts where a standard deviation is large.
hamiltonian <- function(evaluate, q, scale, count) {
  draws <- matrix(0, count, length(q))
  here <- evaluate(q)
  for (i in seq_len(count)) {
    step <- scale * exp(runif(1, log(0.05), log(0.25)))
    p <- rnorm(length(q))
    energy <- sum(p^2) / 2 - here$value
    moved <- q
    there <- here
    for (leap in seq_len(sample(10:20, 1))) {
      p <- p + step * there$gradient / 2
      moved <- moved + step * p
      there <- evaluate(moved)
      p <- p + step * there$gradient / 2
    }
    if (isTRUE(log(runif(1)) < energy - sum(p^2) / 2 + there$value)) {
      q <- moved
      here <- there
    }
    draws[i, ] <- q
  }
  draws
}

reference <- function(name, seed, level, sd_noise, walk_prior, gap, n = 60, ahead = 12, step = 1 / 12, count = 80000) {
  set.seed(seed)
  time <- (seq_len(n) - (n + 1) / 2) * step
  x <- cbind(sin(2 * pi * time), cos(2 * pi * time), sin(4 * pi * time), cos(4 * pi * time))
  y <- rpois(n, level * exp(0.3 * x[, 2] + 0.2 * sin(1.3 * time) + rnorm(n, 0, sd_noise)))
  forecast <- (n - ahead + 1):n
  y[c(gap, forecast)] <- NA
  spectrum <- eigen(crossprod(diff(diag(n), differences = 2)) / step^3, symmetric = TRUE)
  basis <- spectrum$vectors[, 1:(n - 2)] %*% diag(1 / sqrt(spectrum$values[1:(n - 2)]))
  fixed <- cbind(1, time, x)
  model <- posterior_of(y, fixed, basis, log(2) / c(log(1.2), walk_prior))

  start <- c(-2, -2, log(level), rep(0, model$size - 3))
  pilot <- hamiltonian(model$evaluate, start, c(0.5, 0.5, rep(0.1, 6), rep(1, model$size - 8)), 3000)[-(1:500), ]
  q <- hamiltonian(model$evaluate, pilot[nrow(pilot), ], c(0.5, 0.5, apply(pilot[, -(1:2)], 2, sd)), count)

  total <- function(steps) {
    eta <- q[, model$at$fixed] %*% t(fixed[steps, ]) + exp(q[, 2]) * q[, model$at$walk] %*% t(basis[steps, ])
    rpois(count, rowSums(exp(eta + exp(q[, 1]) * rnorm(length(eta)))))
  }
  draws <- cbind(exp(q[, 1:2]), q[, c(3, 5:8)], total(forecast), total(gap))
  colnames(draws) <- c("sd_noise", "sd_walk", "intercept", sprintf("beta[%d]", 1:4), "forecast", "gap")
  describe <- function(v) {
    points <- unname(quantile(v, c(0.025, 0.5, 0.975)))
    list(Mean = mean(v), SD = sd(v), Q025 = points[1], Q500 = points[2], Q975 = points[3],
         ESS = round(min(posterior::ess_bulk(v), posterior::ess_tail(v))))
  }
  list(name = name, counts = y, step = step, noise = log(1.2), walk = walk_prior, gap = range(gap) - 1, ahead = ahead,
       posterior = apply(draws, 2, describe))
}

cases <- list(
  reference("about five a step", 1, level = 5, sd_noise = 0.3, walk_prior = 0.2, gap = 20:25),
  reference("about one a step", 2, level = 1, sd_noise = 0.1, walk_prior = 0.1, gap = 30:35)
)
writeLines(jsonlite::toJSON(cases, auto_unbox = TRUE, digits = 6, na = "null", pretty = TRUE), "exact.json")
