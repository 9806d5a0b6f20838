# Writes lm.json: simulated regressions and what lm makes of them. Run it in this folder.
set.seed(11)
reference <- function(name, x, new) {
  y <- drop(x %*% rnorm(ncol(x), sd = 1 / (1 + colMeans(abs(x))))) + rnorm(nrow(x), sd = 0.3)
  fit <- lm(y ~ 0 + x)
  ahead <- suppressWarnings(predict(fit, list(x = t(new)), se.fit = TRUE))
  list(name = name, x = x, y = y, new = new, coefficients = unname(coef(fit)), covariance = unname(vcov(fit)),
       residuals = unname(resid(fit)), variance = sigma(fit)^2, aic = AIC(fit), freedom = fit$df.residual,
       mean = unname(ahead$fit), sd = unname(sqrt(ahead$se.fit^2 + sigma(fit)^2)))
}
t <- 0:19
era <- as.numeric(t >= 12)
once <- as.numeric(t == 5)
cases <- list(
  reference("line", cbind(1, t), c(1, 25)),
  reference("calendar years, badly scaled", cbind(1, t + 2000, (t + 2000)^2), c(1, 2022, 2022^2)),
  reference("era", cbind(1, t, era, era * t, t^2), c(1, 23, 1, 23, 529)),
  reference("aliased in the middle", cbind(1, t, once, once * t, 0, era), c(1, 21, 0, 0, 0, 1))
)
jsonlite::write_json(cases, "lm.json", digits = I(15), auto_unbox = TRUE, na = "null")
