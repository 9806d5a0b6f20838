# Writes reference.json: the model fitted to simulated counts the plain way, with R's glm, ns and ar,
# the step, line and square as they stand, and whole covariance matrices. Run in this folder.
library(splines)
set.seed(7)

simulate <- function(dates, level, gaps) {
  t <- as.numeric(dates - dates[1])
  population <- round(1e6 + 20 * t)
  since <- as.numeric(dates - as.Date("2020-03-10"))
  spells <- c(arima.sim(list(ar = c(0.4, 0.1, 0.25)), length(t), sd = 0.07))
  mean <- level * population / 1e6 * exp(0.1 * cos(2 * pi * t / 365) + 0.05 * sin(t / 500) + spells) *
    (1 + ifelse(since >= 0, 0.7 * exp(-since / 40), 0))
  data.frame(date = dates, y = replace(rpois(length(t), mean), gaps, NA), population)
}
data <- list(
  day = simulate(seq(as.Date("2017-01-01"), as.Date("2020-12-31"), by = 1), 60, c(1100, 1180:1183, 1300)),
  week = simulate(seq(as.Date("2012-01-07"), as.Date("2020-12-26"), by = 7), 900, 440),
  month = simulate(seq(as.Date("2010-02-01"), as.Date("2021-01-01"), by = "month") - 1, 3000, NULL)
)

analyse <- function(frequency, ...) {
  given <- list(from = "2019-10-01", ...)
  o <- modifyList(list(errors = "quasipoisson", knots_per_year = 12, trend_knots_per_year = 1 / 7, harmonics = 2,
                       weekday = FALSE, discontinuity = TRUE, extrapolate = TRUE), given)
  d <- data[[frequency]]
  train <- d$date < as.Date(o$from)
  t <- as.numeric(d$date)
  ends <- range(t[train])
  knots <- seq(ends[1], ends[2], length = max(2, floor(diff(ends) / 365 * o$trend_knots_per_year) + 1))
  if (!o$extrapolate) t <- pmin(t, ends[2])
  civil <- as.POSIXlt(d$date)
  angle <- outer(civil$yday + 1 - (civil$year %% 4 == 0 & civil$mon > 1), seq_len(o$harmonics)) * 2 * pi / 365
  x <- cbind(1, ns(t, knots = knots[-c(1, length(knots))], Boundary.knots = ends), sin(angle), cos(angle))
  if (o$weekday) x <- cbind(x, contr.sum(7)[civil$wday + 1, ])
  offset <- log(d$population * if (frequency == "month") civil$mday else 1)
  tight <- list(epsilon = 1e-12)
  base <- glm(d$y ~ x - 1, offset = offset, subset = train, family = quasipoisson, control = tight)
  phi <- max(1, summary(base)$dispersion)
  mu <- c(exp(offset + x %*% coef(base)))
  v <- phi * rowSums((x %*% summary(base)$cov.unscaled) * x)
  r <- d$y / mu - 1
  gradient <- colSums((mu * x)[!train & !is.na(r), ])
  baseline_sd <- sqrt(phi * c(gradient %*% summary(base)$cov.unscaled %*% gradient))
  sigma2 <- max(0, mean((r^2 - 1 / mu - v)[train]))
  process <- ar((r / sqrt(1 / mu + sigma2 + v))[train], order.max = 14)

  d <- d[!train, ]; mu <- mu[!train]; v <- v[!train]; r <- r[!train]
  n <- nrow(d); row <- seq_len(n); known <- !is.na(r)
  m <- round(o$knots_per_year * as.numeric(diff(range(d$date))) / 365)
  knots <- round(seq(1, n, length = m + 2))[-c(1, m + 2)]
  if (!is.null(o[["event"]])) {
    at <- which.min(abs(d$date - as.Date(o$event)))
    knots <- knots + at - knots[which.min(abs(knots - at))]
  }
  X <- cbind(1, ns(row, knots = knots))
  if (!is.null(o[["event"]]) && o$discontinuity) X <- cbind(X, row >= at, poly(pmax(0, row - at), 2))

  if (o$errors == "correlated") {
    R <- toeplitz(ARMAacf(process$ar, lag.max = n - 1))
    covariance <- function(f) (R * tcrossprod(sqrt((1 + f)^2 * (sigma2 + v) + (1 + f) / mu)))[known, known]
    f <- 0
    for (i in 1:20) {
      WX <- solve(covariance(f), X[known, ])
      V <- solve(crossprod(X[known, ], WX))
      f <- c(X %*% V %*% crossprod(WX, r[known]))
    }
    se <- sqrt(rowSums((X %*% V) * X))
    sd <- sqrt(c(mu[known] %*% covariance(0) %*% mu[known]))
    slope <- mu
  } else {
    scale <- if (o$errors == "poisson") 1 else phi
    fit <- glm(d$y ~ X - 1, offset = log(mu), family = poisson, control = tight)
    V <- scale * summary(fit)$cov.unscaled
    f <- c(exp(X %*% coef(fit))) - 1
    se <- (1 + f) * sqrt(rowSums((X %*% V) * X) + v)
    sd <- sqrt(scale * sum(mu[known]))
    slope <- mu * (1 + f)
  }
  G <- apply(slope * known * X, 2, cumsum)
  rows <- unique(round(seq(1, n, length = 24)))
  rows <- rows[known[rows]]
  list(frequency = frequency, options = given, rows = rows - 1, expected = mu[rows], effect = f[rows], se = se[rows],
       fitted = cumsum(mu * f * known)[rows], fittedSE = sqrt(rowSums((G %*% V) * G))[rows],
       dispersion = phi, sigma = sqrt(sigma2), order = process$order, sd = sd, baselineSD = baseline_sd)
}

jsonlite::write_json(list(
  series = lapply(data, function(d) list(first = as.numeric(d$date[1]), deaths = ifelse(is.na(d$y), -1, d$y), population = d$population)),
  cases = list(
    analyse("day", event = "2020-03-10", weekday = TRUE, trend_knots_per_year = 1),
    analyse("day", event = "2020-03-10", weekday = TRUE, errors = "correlated"),
    analyse("day", event = "2020-12-10", errors = "correlated", harmonics = 3),
    analyse("day", event = "2019-10-20", errors = "poisson"),
    analyse("day", event = "2020-03-10", knots_per_year = 0),
    analyse("day", event = "2020-03-10", knots_per_year = 1, errors = "correlated"),
    analyse("week", errors = "poisson", trend_knots_per_year = 0.5, extrapolate = FALSE),
    analyse("week", event = "2020-03-10", discontinuity = FALSE, errors = "correlated"),
    analyse("week", event = "2020-03-11", knots_per_year = 6, errors = "correlated"),
    analyse("month", knots_per_year = 4)
  )
), "reference.json", digits = 9, auto_unbox = TRUE)
