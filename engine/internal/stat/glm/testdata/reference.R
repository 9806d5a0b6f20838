# Writes reference.json: R's glm on simulated counts. Run in this folder.
set.seed(1)
case <- function(name, x, y, offset, weights = rep(1, length(y)), theta = 0) {
  family <- if (theta > 0) MASS::negative.binomial(theta) else quasipoisson
  fit <- glm(y ~ x - 1, offset = offset, weights = weights, family = family, control = list(epsilon = 1e-13, maxit = 100))
  kept <- !is.na(coef(fit))
  b <- ifelse(kept, coef(fit), 0)
  v <- matrix(0, ncol(x), ncol(x))
  v[kept, kept] <- summary(fit)$cov.unscaled
  list(name = name, columns = t(x), y = ifelse(is.na(y), -1, y), offset = offset, coefficients = unname(b),
       covariance = c(v), mean = c(exp(offset + x %*% b)), variances = rowSums((x %*% v) * x),
       rank = fit$rank, deviance = deviance(fit), dispersion = if (theta > 0) 1 else summary(fit)$dispersion,
       weights = weights, theta = theta, aic = if (theta > 0) fit$aic else 0,
       leverages = replace(rep(0, length(y)), !is.na(y), hatvalues(fit)))
}
n <- 60
t <- seq_len(n)
x <- round(cbind(1, t / 10, sin(t / 2), cos(t / 2)), 4)
exposure <- round(log(runif(n, 500, 1500)), 4)
mean <- c(exp(exposure + x %*% c(-2, 0.05, 0.2, -0.1)))
jsonlite::write_json(list(
  case("overdispersed", x, rnbinom(n, mu = mean, size = 50), exposure),
  case("fractional, with gaps", x, replace(round(rgamma(n, mean / 7), 2), c(1, 20:25, 55:60), NA), exposure),
  case("mostly zeros", x, rpois(n, 0.3), rep(0, n)),
  case("millions", x, rnbinom(n, mu = 1e4 * mean, size = 500), exposure),
  case("aliased", cbind(x[, 1:2], 2 * x[, 2], x[, 3:4], 0), rpois(n, mean), exposure),
  case("weighted", x, rnbinom(n, mu = mean, size = 50), exposure, weights = round(runif(n, 0.1, 2), 2)),
  case("negative binomial", x, rnbinom(n, mu = mean, size = 40), exposure, theta = 40)
), "reference.json", digits = 11, auto_unbox = TRUE)
