# Writes jags.json: simulated series, and their posteriors from long runs of JAGS.
# Run in this folder with `Rscript jags.R`. It needs rjags, posterior and jsonlite.
library(rjags)

model <- "model {
  mu[1] <- alpha
  for (i in 2:n) { mu[i] <- alpha + rho * (x[i - 1] - alpha) }
  for (i in 1:n) { x[i] ~ dt(mu[i], tau, k) }
  rho ~ dunif(RhoMin, RhoMax)
  k ~ dunif(KMin, KMax)
  alpha ~ dnorm(AlphaMean, 1 / AlphaSD^2)
  tau ~ dexp(TauRate)
}"
defaults <- list(RhoMin = 0, RhoMax = 0.9, KMin = 2, KMax = 100, AlphaMean = 0, AlphaSD = 100, TauRate = 1)

# `jump`, in units of the scale, is added to the innovation at `jump_at`.
simulate <- function(n, rho, k, alpha, scale, missing, jump_at = 1, jump = 0) {
  innovations <- rt(n, k)
  innovations[jump_at] <- innovations[jump_at] + jump
  x <- alpha + scale * as.numeric(stats::filter(innovations, rho, "recursive"))
  replace(signif(x, 6), missing, NA)
}

# Each mark is a posterior quantile, the share of draws at or below it and that share's Monte Carlo
# error. Unlike a mean, it has an error however heavy the tails.
marks <- function(draws) {
  lapply(c(0.05, 0.25, 0.5, 0.75, 0.95), function(share) {
    value <- unname(quantile(draws, share))
    list(value = value, share = share, error = signif(posterior::mcse_mean(1 * (draws <= value)), 3))
  })
}

# The value of each parameter that the priors fix. Under normal errors k is not used.
fixed_by <- function(priors) with(priors, c(
  rho = if (RhoMin == RhoMax) RhoMin, k = if (KMin == KMax || isTRUE(priors$Normal)) KMin,
  alpha = if (AlphaSD == 0) AlphaMean, tau = priors$FixedTau))

reference <- function(name, x, ..., variant = FALSE) {
  priors <- modifyList(defaults, list(...))
  fixed <- fixed_by(priors)
  for (each in names(fixed)) model <- sub(paste0(each, " ~ [^\n]*"), paste(each, "<-", fixed[each]), model)
  if (isTRUE(priors$Normal)) model <- sub("dt(mu[i], tau, k)", "dnorm(mu[i], tau)", model, fixed = TRUE)
  used <- Filter(function(each) grepl(each, model), names(priors))
  inits <- lapply(1:4, function(chain) list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = chain))
  fit <- jags.model(textConnection(model), c(list(x = x, n = length(x)), priors[used]), inits, 4, quiet = TRUE)
  update(fit, 2000, progress.bar = "none")
  names <- c(setdiff(c("rho", "k", "alpha", "tau"), names(fixed)), sprintf("x[%d]", which(is.na(x))))
  draws <- coda.samples(fit, names, if (variant) 9000 else 60000, thin = 3, progress.bar = "none")
  quantities <- lapply(names, function(name) list(name = name, marks = marks(sapply(draws, function(d) d[, name]))))
  jsonlite::toJSON(list(name = name, x = x, priors = priors, variant = variant, quantities = quantities),
                   auto_unbox = TRUE, digits = I(7), na = "null")
}

set.seed(1662)
series <- list(
  simulate(70, 0.75, 2.5, 40, 300, c(20:22, 45, 46), jump_at = 21, jump = 10),
  simulate(50, 0.4, 60, -20, 5, c(1, 2, 17, 19, 49, 50)),
  simulate(45, 0.8, 4, 10, 2, c(1:5, 18:31)),
  simulate(50, -0.6, 1, 0, 1, c(8, 9, 30:32), jump_at = 31, jump = -8),
  simulate(48, 0.5, 5, 500, 30, c(seq(3, 42, 3), 43)),
  simulate(8, 0.5, 5, 1, 0.5, c(3, 4)),
  simulate(50, 0.97, 6, 0, 1, c(25:27))
)
cases <- c(
  reference("a jump inside a gap", series[[1]]),
  reference("light tails, gaps at both ends", series[[2]], KMax = 1000),
  reference("long gaps", series[[3]], RhoMax = 0.95, KMax = 30, AlphaSD = 20),
  reference("negative rho, very heavy tails", series[[4]], RhoMin = -1, RhoMax = 1, KMin = 0.5, KMax = 10),
  reference("many gaps, a prior far from the level", series[[5]], AlphaMean = 200, AlphaSD = 60, TauRate = 50),
  reference("six known values", series[[6]], AlphaSD = 3, TauRate = 0.2),
  reference("nearly a random walk", series[[7]], RhoMin = 0.5, RhoMax = 1, AlphaSD = 10)
)
short <- simulate(30, 0.6, 4, 5, 3, c(10, 11, 30))
variants <- c(
  reference("nothing fixed", short, KMax = 30, AlphaSD = 10, variant = TRUE),
  reference("normal errors", short, Normal = TRUE, AlphaSD = 10, variant = TRUE),
  reference("no autoregression", short, RhoMax = 0, variant = TRUE),
  reference("k fixed", short, KMin = 3, KMax = 3, AlphaSD = 10, variant = TRUE),
  reference("alpha fixed", short, AlphaMean = 2, AlphaSD = 0, variant = TRUE),
  reference("tau fixed", short, FixedTau = 0.2, AlphaSD = 10, variant = TRUE),
  reference("all fixed", short, RhoMin = 0.9, KMax = 2, AlphaSD = 0, FixedTau = 0.2, variant = TRUE)
)
writeLines(c("[", paste(c(cases, variants), collapse = ",\n"), "]"), "jags.json")
